package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;

/**
 * Tries every ellipse of an octave of widths round a point. The orientation field is pooled into blocks so large that
 * those ellipses are a few blocks wide, with a plane for each direction, so that a few thousand forms cover them all.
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

    /** A form is first tried with its centre in rows so many cells apart, which is about the width of an edge. */
    private static final double ROUGH_STEP = 3;

    /** The factor that trying all rows is expected to gain at most. */
    private static final double ROUGH_LOSS = 1.3;

    private static final int DIRECTIONS = 16;
    private static final int SAMPLES = 32;
    private static final Contour CIRCLE = Contour.circle(SAMPLES);
    private static final List<Point> NORMALS = Contour.circle(DIRECTIONS).points;

    // A long holds the sums of three neighbouring centres: supports of 10 bits, times shares that add up to under 2^11.
    private static final int LANES = 3;
    private static final int LANE_BITS = 21;
    private static final int LANE = (1 << LANE_BITS) - 1;
    private static final int MOST_SUPPORT = 1023;
    private static final int ALL_SHARES = 2000;

    // For blocks of one pixel, where the smallest ellipses are tried too, and for larger blocks.
    private static final List<Template> FINEST = Template.octave(SMALLEST);
    private static final List<Template> USUAL = Template.octave(NARROWEST);

    private final Point seed;
    /** The side of a block in pixels. */
    private final int block;

    private final int roughRows;
    // The blocks with any edgels, and the one that is centred on the point.
    private final int width;
    private final int height;
    private final int seedColumn;
    private final int seedRow;
    /** The greatest half length in blocks, and the empty columns between the rows of a plane. */
    private final double longest;

    private final int margin;
    private final int stride;
    /** By row, direction and column: the supports of a block and those to its right. */
    private final long[] lanes;

    /** Pools an orientation field into blocks of so many of its cells. */
    EllipseSearch(OrientationField orientations, Point seed, int cells) {
        BinnedImage view = orientations.image;
        this.seed = seed;
        this.block = cells * view.cell;
        this.roughRows = (int) Math.ceil(ROUGH_STEP / cells);
        double column = view.column(seed.x());
        double row = view.row(seed.y());
        this.seedColumn = blocks(column / cells);
        this.seedRow = blocks(row / cells);
        this.width = seedColumn + blocks((view.width - 1 - column) / cells) + 1;
        this.height = seedRow + blocks((view.height - 1 - row) / cells) + 1;
        this.longest = Math.hypot(width, height) / 2;
        this.margin = (int) Math.min(longest, LONGEST * 2 * NARROWEST) + 2 * LANES;
        this.stride = width + margin;
        float[] supports = new float[height * width * DIRECTIONS];
        double corner = (cells - 1) / 2.0;
        for (int y = 0; y < height * cells; y++) {
            for (int x = 0; x < width * cells; x++) {
                int index = view.index(column + x - seedColumn * cells - corner, row + y - seedRow * cells - corner);
                if (index >= 0 && orientations.hasEdgel(index)) {
                    pool(orientations, index, supports, (y / cells * width + x / cells) * DIRECTIONS);
                }
            }
        }
        this.lanes = new long[height * DIRECTIONS * stride + margin];
        for (int line = 0; line < height * DIRECTIONS; line++) {
            pack(supports, line, MOST_SUPPORT / (float) (cells * cells));
        }
    }

    private static void pool(OrientationField orientations, int index, float[] supports, int first) {
        for (int d = 0; d < DIRECTIONS; d++) {
            Point normal = NORMALS.get(d);
            supports[first + d] += (float) orientations.support(index, normal.x(), normal.y());
        }
    }

    /** Fills the lanes of one row and direction. */
    private void pack(float[] supports, int line, float scale) {
        int first = line / DIRECTIONS * width * DIRECTIONS + line % DIRECTIONS;
        long neighbours = 0;
        for (int x = width - 1; x > -LANES; x--) {
            int support = x < 0 ? 0 : (int) (scale * supports[first + x * DIRECTIONS] + 0.5f);
            neighbours = (neighbours << LANE_BITS | support) & Long.MAX_VALUE;
            lanes[line * stride + margin + x] = neighbours;
        }
    }

    private static int blocks(double distance) {
        return (int) Math.max(0, Math.min(WINDOW, Math.ceil(distance)));
    }

    /** At most so many distinct ellipses that pass a test, the best first, from one in so many of the forms. */
    List<Ellipse> best(int count, int sparseness, Predicate<Ellipse> allowed) {
        Queue<Placed> placed = new PriorityQueue<>();
        List<Template> templates = block == 1 ? FINEST : USUAL;
        for (int i = 0; i < templates.size(); i += sparseness) {
            if (templates.get(i).form.major() < longest) {
                placed.add(place(templates.get(i), placed.size() % roughRows, roughRows));
            }
        }
        List<Ellipse> best = new ArrayList<>();
        while (!placed.isEmpty() && best.size() < count) {
            Placed next = placed.remove();
            if (next.rough) {
                placed.add(place(next.template, 0, 1));
            } else if (best.stream().allMatch(other -> other.distanceTo(next.ellipse) > TURN_STEP * block)
                    && allowed.test(next.ellipse)) {
                best.add(next.ellipse);
            }
        }
        return best;
    }

    /** The best position of a form from which it holds the point, with its centre in one of so many rows. */
    private Placed place(Template template, int phase, int rows) {
        int[] offsets = new int[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            offsets[i] = (template.rows[i] * DIRECTIONS + template.directions[i]) * stride + template.columns[i];
        }
        int bestColumn = seedColumn;
        int bestRow = seedRow;
        long highest = -1;
        // The samples from one to the other lie in the image.
        int from = SAMPLES;
        int to = SAMPLES;
        int top = Math.max(0, seedRow - template.reach);
        for (int row = top + Math.floorMod(seedRow + phase - top, rows);
                row <= Math.min(height - 1, seedRow + template.reach);
                row += rows) {
            while (from > 0 && row + template.rows[from - 1] >= 0) {
                from--;
            }
            while (to > 0 && row + template.rows[to - 1] >= height) {
                to--;
            }
            int chord = row - seedRow + template.reach;
            int last = Math.min(width - 1, seedColumn + template.lasts[chord]);
            for (int column = Math.max(0, seedColumn + template.firsts[chord]); column <= last; column += LANES) {
                long sums = sumsAt(row * DIRECTIONS * stride + margin + column, offsets, template.shares, from, to);
                for (int lane = 0; lane < LANES && column + lane <= last; lane++, sums >>>= LANE_BITS) {
                    if ((sums & LANE) > highest) {
                        highest = sums & LANE;
                        bestColumn = column + lane;
                        bestRow = row;
                    }
                }
            }
        }
        Point centre = new Point(seed.x() + (bestColumn - seedColumn) * block, seed.y() + (bestRow - seedRow) * block);
        return new Placed(template, template.form.scaled(block).centredOn(centre), highest, rows > 1);
    }

    private long sumsAt(int centre, int[] offsets, int[] shares, int from, int to) {
        long sums = 0;
        for (int i = from; i < to; i++) {
            sums += shares[i] * lanes[centre + offsets[i]];
        }
        return sums;
    }

    /** A form in blocks, round the origin. */
    private static final class Template {
        final Ellipse form;
        // Its samples from the top down: blocks from the centre, planes, and shares of its length.
        final int[] columns = new int[SAMPLES];
        final int[] rows = new int[SAMPLES];
        final int[] directions = new int[SAMPLES];
        final int[] shares = new int[SAMPLES];
        // For each row within reach, from the top: the first and last centre from which it holds the origin.
        final int reach;
        final int[] firsts;
        final int[] lasts;

        private Template(Ellipse form) {
            this.form = form;
            Contour contour = form.contour(CIRCLE);
            double length = contour.length();
            // A sample's row leads its key.
            int[] order = new int[SAMPLES];
            Arrays.setAll(order, i -> (int) Math.round(contour.get(i).y()) * SAMPLES + i);
            Arrays.sort(order);
            Arrays.setAll(order, i -> Math.floorMod(order[i], SAMPLES));
            for (int i = 0; i < SAMPLES; i++) {
                Point normal = contour.normal(order[i]);
                double turns = StrictMath.atan2(normal.y(), normal.x()) / (2 * Math.PI);
                columns[i] = (int) Math.round(contour.get(order[i]).x());
                rows[i] = (int) Math.round(contour.get(order[i]).y());
                directions[i] = Math.floorMod((int) Math.round(turns * DIRECTIONS), DIRECTIONS);
                shares[i] = (int) Math.round(ALL_SHARES * contour.arc(order[i]) / length);
            }
            this.reach = (int) form.halfHeight(OUTERMOST);
            this.firsts = new int[2 * reach + 1];
            this.lasts = new int[firsts.length];
            for (int i = 0; i < firsts.length; i++) {
                double[] chord = form.chord(i - reach, OUTERMOST);
                firsts[i] = (int) Math.ceil(chord[0]);
                lasts[i] = (int) Math.floor(chord[1]);
            }
        }

        static List<Template> octave(double narrowest) {
            List<Template> templates = new ArrayList<>();
            for (double minor = narrowest; minor < 2 * NARROWEST; minor *= SIZE_STEP) {
                for (double major = minor;
                        major < LONGEST * minor;
                        major *= major < LONG * minor ? SIZE_STEP : SIZE_STEP * SIZE_STEP) {
                    int turns = (int) Math.max(1, Math.ceil(Math.PI * (major - minor) / TURN_STEP));
                    for (int turn = 0; turn < turns; turn++) {
                        templates.add(new Template(Ellipse.withAxes(major, minor, Math.PI * turn / turns)));
                    }
                }
            }
            return templates;
        }
    }

    /** A form in its place. The most promising comes first. */
    private static final class Placed implements Comparable<Placed> {
        final Template template;
        final Ellipse ellipse;
        final boolean rough;
        private final double promise;

        Placed(Template template, Ellipse ellipse, double support, boolean rough) {
            this.template = template;
            this.ellipse = ellipse;
            this.rough = rough;
            this.promise = rough ? ROUGH_LOSS * support : support;
        }

        @Override
        public int compareTo(Placed other) {
            return Double.compare(other.promise, promise);
        }
    }
}
