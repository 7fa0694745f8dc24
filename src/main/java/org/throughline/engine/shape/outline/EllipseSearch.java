package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;

/**
 * Tries every ellipse of an octave of widths round a point. The relief is pooled into blocks so large that those
 * ellipses are a few blocks wide, with a plane for each direction, so that a few thousand forms cover them all.
 */
final class EllipseSearch {
    /** The least half width in blocks. */
    static final double NARROWEST = 5;

    /** The least half width in pixels: anything smaller is a spot. */
    static final double SMALLEST = 2.5;

    /** The greatest ratio of length to width. */
    private static final double LONGEST = 5;

    /** Beyond this ratio, length is tried in double steps, as it moves little but the tips. */
    private static final double LONG = 1.8;

    /** How many blocks to either side of the point are looked at. */
    static final int WINDOW = 80;

    /** The ratio between sizes that are tried, which keeps them about a block apart. */
    private static final double SIZE_STEP = 1.13;

    /** How many blocks the ends of an ellipse move between the angles that are tried. */
    private static final double TURN_STEP = 2;

    /** How far out in an ellipse the point may lie. */
    private static final double OUTERMOST = 0.95;

    private static final int DIRECTIONS = 16;
    private static final int SAMPLES = 32;
    private static final Contour CIRCLE = Contour.circle(SAMPLES);

    private final Point seed;

    /** The side of a block in pixels. */
    private final int block;

    // The blocks with any relief, and the one that is centred on the point.
    private final int width;
    private final int height;
    private final int seedColumn;
    private final int seedRow;

    private final float[][] planes;

    // The samples of the form that is being tried: blocks from its centre, planes and shares of its length.
    private final int[] columns = new int[SAMPLES];
    private final int[] rows = new int[SAMPLES];
    private final float[][] facing = new float[SAMPLES][];
    private final float[] shares = new float[SAMPLES];

    /** Pools a relief into blocks of so many of its cells. */
    EllipseSearch(OrientationField relief, Point seed, int cells) {
        BinnedImage view = relief.image;
        this.seed = seed;
        this.block = cells * view.cell;
        double column = view.column(seed.x());
        double row = view.row(seed.y());
        this.seedColumn = blocks(column / cells);
        this.seedRow = blocks(row / cells);
        this.width = seedColumn + blocks((view.width - 1 - column) / cells) + 1;
        this.height = seedRow + blocks((view.height - 1 - row) / cells) + 1;
        this.planes = new float[DIRECTIONS][width * height];
        List<Point> normals = Contour.circle(DIRECTIONS).points;
        double corner = (cells - 1) / 2.0;
        for (int y = 0; y < height * cells; y++) {
            for (int x = 0; x < width * cells; x++) {
                int index = view.index(column + x - seedColumn * cells - corner, row + y - seedRow * cells - corner);
                for (int d = 0; d < DIRECTIONS && index >= 0 && relief.hasEdgel(index); d++) {
                    float support = (float) relief.support(
                            index, normals.get(d).x(), normals.get(d).y());
                    int at = y / cells * width + x / cells;
                    planes[d][at] += support;
                }
            }
        }
    }

    private static int blocks(double distance) {
        return (int) Math.max(0, Math.min(WINDOW, Math.ceil(distance)));
    }

    /** At most so many ellipses that pass a test and differ from each other, the best supported first. */
    List<Ellipse> best(int count, Predicate<Ellipse> allowed) {
        double longest = Math.hypot(width, height) * block / 2;
        List<Placed> placed = new ArrayList<>();
        for (double minor = block == 1 ? SMALLEST : NARROWEST * block;
                minor < 2 * NARROWEST * block;
                minor *= SIZE_STEP) {
            for (double major = minor;
                    major < Math.min(longest, LONGEST * minor);
                    major *= major < LONG * minor ? SIZE_STEP : SIZE_STEP * SIZE_STEP) {
                int turns = (int) Math.max(1, Math.ceil(Math.PI * (major - minor) / (TURN_STEP * block)));
                for (int turn = 0; turn < turns; turn++) {
                    placed.add(place(Ellipse.withAxes(major, minor, Math.PI * turn / turns)));
                }
            }
        }
        placed.sort(Comparator.comparingDouble(one -> -one.support));
        List<Ellipse> best = new ArrayList<>();
        for (int i = 0; i < placed.size() && best.size() < count; i++) {
            Ellipse ellipse = placed.get(i).ellipse;
            if (best.stream().allMatch(other -> other.distanceTo(ellipse) > TURN_STEP * block)
                    && allowed.test(ellipse)) {
                best.add(ellipse);
            }
        }
        return best;
    }

    /** The best position of a form, with its centre in any block from which it holds the point. */
    private Placed place(Ellipse form) {
        sample(form.ring(CIRCLE));
        int reach = (int) (OUTERMOST * form.major() / block);
        float[] sums = new float[2 * reach + 1];
        Point best = seed;
        float highest = -1;
        for (int y = Math.max(-reach, -seedRow); y <= Math.min(reach, height - 1 - seedRow); y++) {
            double[] chord = form.chord(y * block, OUTERMOST);
            int first = (int) Math.ceil(chord[0] / block);
            int count = chord[0] < chord[1] ? (int) Math.floor(chord[1] / block) - first + 1 : 0;
            sumAlongRow(seedColumn + first, seedRow + y, count, sums);
            for (int i = 0; i < count; i++) {
                if (sums[i] > highest) {
                    highest = sums[i];
                    best = new Point(seed.x() + (first + i) * block, seed.y() + y * block);
                }
            }
        }
        return new Placed(form.centredOn(best), highest);
    }

    private void sample(Contour ring) {
        double length = ring.length();
        for (int i = 0; i < SAMPLES; i++) {
            Point normal = ring.normal(i);
            double turns = StrictMath.atan2(normal.y(), normal.x()) / (2 * Math.PI);
            columns[i] = (int) Math.round(ring.get(i).x() / block);
            rows[i] = (int) Math.round(ring.get(i).y() / block);
            facing[i] = planes[Math.floorMod((int) Math.round(turns * DIRECTIONS), DIRECTIONS)];
            shares[i] = (float) (ring.arc(i) / length);
        }
    }

    /** The support of the form at each of some centres side by side. */
    private void sumAlongRow(int column, int row, int count, float[] sums) {
        Arrays.fill(sums, 0, count, 0);
        for (int i = 0; i < SAMPLES; i++) {
            int x = column + columns[i];
            int y = row + rows[i];
            int until = y < 0 || y >= height ? 0 : Math.min(count, width - x);
            for (int j = Math.max(0, -x); j < until; j++) {
                sums[j] += shares[i] * facing[i][y * width + x + j];
            }
        }
    }

    private static final class Placed {
        final Ellipse ellipse;
        final double support;

        Placed(Ellipse ellipse, double support) {
            this.ellipse = ellipse;
            this.support = support;
        }
    }
}
