package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

    private static final int DIRECTIONS = 16;
    private static final int SAMPLES = 32;
    private static final Contour CIRCLE = Contour.circle(SAMPLES);

    // A long holds the sums of three neighbouring centres: supports of 10 bits, times shares that add up to under 2^11.
    private static final int LANES = 3;
    private static final int LANE_BITS = 21;
    private static final int MOST_SUPPORT = 1023;
    private static final int ALL_SHARES = 2000;

    // For blocks of one pixel, where the smallest ellipses are tried too, and for larger blocks.
    private static final List<Template> FINEST = Template.octave(SMALLEST);
    private static final List<Template> USUAL = Template.octave(NARROWEST);

    private final Point seed;
    /** The side of a block in pixels. */
    private final int block;
    // The blocks with any edgels, and the one that is centred on the point.
    private final int width;
    private final int height;
    private final int seedColumn;
    private final int seedRow;
    /** The greatest half length in blocks, and the empty columns on either side of a plane. */
    private final double longest;

    private final int margin;
    private final int stride;
    /** By direction, row and column: the supports of a block and the two to its right. */
    private final long[] lanes;

    /** Pools an orientation field into blocks of so many of its cells. */
    EllipseSearch(OrientationField orientations, Point seed, int cells) {
        BinnedImage view = orientations.image;
        this.seed = seed;
        this.block = cells * view.cell;
        double column = view.column(seed.x());
        double row = view.row(seed.y());
        this.seedColumn = blocks(column / cells);
        this.seedRow = blocks(row / cells);
        this.width = seedColumn + blocks((view.width - 1 - column) / cells) + 1;
        this.height = seedRow + blocks((view.height - 1 - row) / cells) + 1;
        this.longest = Math.hypot(width, height) / 2;
        this.margin = (int) Math.min(longest, LONGEST * 2 * NARROWEST) + LANES;
        this.stride = width + 2 * margin;
        float[][] planes = new float[DIRECTIONS][width * height];
        List<Point> normals = Contour.circle(DIRECTIONS).points;
        double corner = (cells - 1) / 2.0;
        for (int y = 0; y < height * cells; y++) {
            for (int x = 0; x < width * cells; x++) {
                int index = view.index(column + x - seedColumn * cells - corner, row + y - seedRow * cells - corner);
                for (int d = 0; d < DIRECTIONS && index >= 0 && orientations.hasEdgel(index); d++) {
                    float support = (float) orientations.support(
                            index, normals.get(d).x(), normals.get(d).y());
                    int at = y / cells * width + x / cells;
                    planes[d][at] += support;
                }
            }
        }
        this.lanes = packed(planes, MOST_SUPPORT / (float) (cells * cells));
    }

    private long[] packed(float[][] planes, float scale) {
        long[] packed = new long[DIRECTIONS * height * stride];
        for (int row = 0; row < DIRECTIONS * height; row++) {
            long neighbours = 0;
            for (int x = width - 1; x > -LANES; x--) {
                long support = x < 0 ? 0 : (long) (scale * planes[row / height][row % height * width + x] + 0.5f);
                neighbours = (neighbours << LANE_BITS | support) & Long.MAX_VALUE;
                packed[row * stride + margin + x] = neighbours;
            }
        }
        return packed;
    }

    private static int blocks(double distance) {
        return (int) Math.max(0, Math.min(WINDOW, Math.ceil(distance)));
    }

    /** At most so many distinct ellipses that pass a test, the best first, from one in so many of the forms. */
    List<Ellipse> best(int count, int sparseness, Predicate<Ellipse> allowed) {
        List<Placed> placed = new ArrayList<>();
        List<Template> templates = block == 1 ? FINEST : USUAL;
        for (int i = 0; i < templates.size(); i += sparseness) {
            if (templates.get(i).form.major() < longest) {
                placed.add(place(templates.get(i)));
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
    private Placed place(Template template) {
        int[] starts = new int[SAMPLES];
        int[] shares = new int[SAMPLES];
        int bestColumn = seedColumn;
        int bestRow = seedRow;
        long highest = -1;
        for (int row = Math.max(0, seedRow - template.reach);
                row <= Math.min(height - 1, seedRow + template.reach);
                row++) {
            int count = 0;
            for (int i = 0; i < SAMPLES; i++) {
                int y = row + template.rows[i];
                starts[count] = (template.directions[i] * height + y) * stride + margin + template.columns[i];
                shares[count] = template.shares[i];
                count += y >= 0 && y < height ? 1 : 0;
            }
            int chord = row - seedRow + template.reach;
            int last = Math.min(width - 1, seedColumn + template.lasts[chord]);
            for (int column = Math.max(0, seedColumn + template.firsts[chord]); column <= last; column += LANES) {
                long sums = sumsAt(column, starts, shares, count);
                for (int lane = 0; lane < LANES && column + lane <= last; lane++, sums >>>= LANE_BITS) {
                    if ((sums & (1 << LANE_BITS) - 1) > highest) {
                        highest = sums & (1 << LANE_BITS) - 1;
                        bestColumn = column + lane;
                        bestRow = row;
                    }
                }
            }
        }
        Point centre = new Point(seed.x() + (bestColumn - seedColumn) * block, seed.y() + (bestRow - seedRow) * block);
        return new Placed(template.form.scaled(block).centredOn(centre), highest);
    }

    private long sumsAt(int column, int[] starts, int[] shares, int count) {
        long sums = 0;
        for (int i = 0; i < count; i++) {
            sums += shares[i] * lanes[starts[i] + column];
        }
        return sums;
    }

    /** A form in blocks, round the origin. */
    private static final class Template {
        final Ellipse form;
        // Its samples: blocks from the centre, planes, and shares of its length.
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
            for (int i = 0; i < SAMPLES; i++) {
                Point normal = contour.normal(i);
                double turns = StrictMath.atan2(normal.y(), normal.x()) / (2 * Math.PI);
                columns[i] = (int) Math.round(contour.get(i).x());
                rows[i] = (int) Math.round(contour.get(i).y());
                directions[i] = Math.floorMod((int) Math.round(turns * DIRECTIONS), DIRECTIONS);
                shares[i] = (int) Math.round(ALL_SHARES * contour.arc(i) / length);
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

    private static final class Placed {
        final Ellipse ellipse;
        final double support;

        Placed(Ellipse ellipse, double support) {
            this.ellipse = ellipse;
            this.support = support;
        }
    }
}
