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

    /** By heading, how far the middle lies above its two flanks together. */
    final float[] ridge = new float[HEADINGS];

    /** By heading, how far one flank lies above the other. */
    final float[] step = new float[HEADINGS];

    private final Plane plane;

    RidgeFilter(Plane plane) {
        this.plane = plane;
    }

    void moveTo(int x, int y) {
        float twice = 2 * plane.get(x, y);
        set(DOWN, twice, plane.get(x - FLANK, y), plane.get(x + FLANK, y));
        set(RIGHT, twice, plane.get(x, y - FLANK), plane.get(x, y + FLANK));
        set(DOWN_RIGHT, twice, diagonal(x, y, 1, -1), diagonal(x, y, -1, 1));
        set(DOWN_LEFT, twice, diagonal(x, y, 1, 1), diagonal(x, y, -1, -1));
    }

    /** The magnitude of the weaker principal curvature. Along a line that is noise alone. */
    float weakerCurvature() {
        float upright = ridge[DOWN] - ridge[RIGHT];
        float slanted = ridge[DOWN_RIGHT] - ridge[DOWN_LEFT];
        float mean = (ridge[DOWN] + ridge[RIGHT] + ridge[DOWN_RIGHT] + ridge[DOWN_LEFT]) / HEADINGS;
        return Math.abs(Math.abs(mean) - (float) Math.sqrt(upright * upright + slanted * slanted) / 2);
    }

    private float diagonal(int x, int y, int dx, int dy) {
        return (plane.get(x + dx, y + FLANK * dy) + plane.get(x + FLANK * dx, y + dy)) / 2;
    }

    private void set(int heading, float twiceMiddle, float flank, float otherFlank) {
        ridge[heading] = twiceMiddle - flank - otherFlank;
        step[heading] = Math.abs(flank - otherFlank);
    }
}
