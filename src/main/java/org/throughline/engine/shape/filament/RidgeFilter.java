package org.throughline.engine.shape.filament;

/** Second differences across a line at four headings, 45 degrees apart, round one pixel. For one thread. */
final class RidgeFilter {
    /** How far the flanks lie from the middle, in samples of a plane that is smoothed by one sample. */
    static final int FLANK = 2;

    static final int DOWN = 0;
    static final int DOWN_RIGHT = 1;
    static final int RIGHT = 2;
    static final int DOWN_LEFT = 3;
    static final int HEADINGS = 4;

    private static final int SIDE = 2 * FLANK + 1;

    /** By heading, how far the middle lies above its two flanks together. */
    final float[] ridge = new float[HEADINGS];

    /** By heading, how far one flank lies above the other. */
    final float[] step = new float[HEADINGS];

    private final GreyPlane plane;

    /** The pixels round one that lies at a border. */
    private final float[] patch = new float[SIDE * SIDE];

    RidgeFilter(GreyPlane plane) {
        this.plane = plane;
    }

    /** The heading at right angles to one. */
    static int across(int heading) {
        return heading ^ RIGHT;
    }

    void moveTo(int x, int y) {
        int width = plane.width;
        float[] values = plane.values;
        int middle = y * width + x;
        if (x < FLANK || y < FLANK || x >= width - FLANK || y >= plane.height - FLANK) {
            width = SIDE;
            values = patch;
            middle = patch.length / 2;
            for (int i = 0; i < patch.length; i++) {
                patch[i] = plane.get(x + i % SIDE - FLANK, y + i / SIDE - FLANK);
            }
        }
        float twice = 2 * values[middle];
        set(DOWN, twice, values[middle - FLANK], values[middle + FLANK]);
        set(RIGHT, twice, values[middle - FLANK * width], values[middle + FLANK * width]);
        set(DOWN_RIGHT, twice, diagonal(values, middle, 1, -width), diagonal(values, middle, -1, width));
        set(DOWN_LEFT, twice, diagonal(values, middle, 1, width), diagonal(values, middle, -1, -width));
    }

    /** The mean over the headings, which is a Laplacian. */
    float mean() {
        return (ridge[DOWN] + ridge[RIGHT] + ridge[DOWN_RIGHT] + ridge[DOWN_LEFT]) / HEADINGS;
    }

    /** The weaker principal curvature: positive on a blob, negative on a saddle, and noise alone on a line. */
    float weakerCurvature() {
        return Math.abs(mean()) - anisotropy();
    }

    /** How far the two principal curvatures lie from their mean. */
    float anisotropy() {
        float upright = ridge[DOWN] - ridge[RIGHT];
        float slanted = ridge[DOWN_RIGHT] - ridge[DOWN_LEFT];
        return (float) Math.sqrt(upright * upright + slanted * slanted) / 2;
    }

    private static float diagonal(float[] values, int middle, int across, int down) {
        return (values[middle + across + FLANK * down] + values[middle + FLANK * across + down]) / 2;
    }

    private void set(int heading, float twiceMiddle, float flank, float otherFlank) {
        ridge[heading] = twiceMiddle - flank - otherFlank;
        step[heading] = Math.abs(flank - otherFlank);
    }
}
