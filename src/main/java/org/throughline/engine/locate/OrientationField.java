package org.throughline.engine.locate;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.Response;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;

/**
 * How much each cell of a binned image looks like an edgel of an edge or line, from 0 to 1, and which way that edgel
 * faces. A curve is supported only by edgels that run along it, which clutter seldom does, and hardly more by bright
 * edgels than by clear ones. Positions are in cells.
 */
public final class OrientationField {
    /** The least smoothing, in cells, that gives a direction free of the grid. */
    public static final double SIGMA = 1.2;

    /** A second derivative needs more, to be as free of noise. */
    private static final double LINE_SIGMA = 1.7;

    /** How many cells beyond a curve an orientation field must reach, for its filters and to know what is typical. */
    public static final int SURROUND = 16;

    /** An edgel counts half if it is this many times as strong as the typical cell. */
    private static final double CLEAR = 2;

    /** An edge is compared with the slopes so many sigmas before and behind it, where even a soft one has ended. */
    private static final double BESIDE = 3;

    /** An edge gives edgels so many cells to either side. */
    private static final int EDGE_REACH = 3;

    /** Where there is no noise, the typical cell is taken to have this share of the strongest one's strength. */
    private static final double FAINTEST = 0.005;
    /** Below this share of a clear edgel's strength, a slope is the rounding of a flat drawing. */
    private static final double ROUNDING = 1e-3;

    /** The mean of the fourth power of the cosine: what an edgel that faces any way gives. */
    private static final double ANY_WAY = 3.0 / 8;

    public final BinnedImage image;

    /** The mean support of a curve that is laid at random. */
    public final double nullSupport;

    /** Whether an edgel supports only curves whose normal points its way, and not the opposite way. */
    private final boolean sided;

    // The normal of each edgel, as long as the fourth root of its weight.
    private final float[] xs;
    private final float[] ys;

    /** The edgels that suit a response, for curves whose normal points as x does in a frame. */
    public OrientationField(BinnedImage binned, Response response) {
        boolean anyEdge = response == Response.EDGE || response == Response.GRADIENT;
        this.image = (anyEdge ? binned : binned.grey()).blurred(response.isLine() ? LINE_SIGMA : SIGMA);
        this.sided = response == Response.RISING || response == Response.FALLING;
        this.xs = new float[image.width * image.height];
        this.ys = new float[xs.length];
        float[] strengths = new float[xs.length];
        int sign = response.sign();
        float[] shares = sided || anyEdge ? edges(strengths, sign) : lines(strengths, sign);
        double half = CLEAR * typical(strengths);
        double sum = 0;
        for (int i = 0; i < xs.length; i++) {
            double weight = shares[i] > 0 && strengths[i] > ROUNDING * half
                    ? shares[i] * strengths[i] / (strengths[i] + half)
                    : 0;
            double scale = weight > 0 ? Math.sqrt(Math.sqrt(weight) / (xs[i] * xs[i] + ys[i] * ys[i])) : 0;
            xs[i] = weight > 0 ? (float) (scale * xs[i]) : 0;
            ys[i] = weight > 0 ? (float) (scale * ys[i]) : 0;
            sum += weight;
        }
        this.nullSupport = sum / xs.length * ANY_WAY / (sided ? 2 : 1);
    }

    /** Takes away the edgels within so many pixels of some points, and those that the same curve gave. */
    public void erase(List<Point> points, double clearance) {
        int reach = (int) Math.ceil(Math.max(clearance / image.cell, 2 * LINE_SIGMA));
        points.forEach(point -> forCellsRound(point, reach, index -> {
            xs[index] = 0;
            ys[index] = 0;
        }));
    }

    /** Makes the edgels along a clockwise outline face its inside, so that it borders what lies round it. */
    public void turnInwards(List<Point> outline) {
        for (int i = 0; i < outline.size(); i++) {
            Point point = outline.get(i);
            Point next = outline.get((i + 1) % outline.size());
            forCellsRound(point, EDGE_REACH, index -> {
                if (xs[index] * (next.y() - point.y()) > ys[index] * (next.x() - point.x())) {
                    xs[index] = -xs[index];
                    ys[index] = -ys[index];
                }
            });
        }
    }

    private void forCellsRound(Point point, int reach, IntConsumer action) {
        for (int y = -reach; y <= reach; y++) {
            for (int x = -reach; x <= reach; x++) {
                int index = image.index(image.column(point.x()) + x, image.row(point.y()) + y);
                if (index >= 0 && x * x + y * y <= reach * reach) {
                    action.accept(index);
                }
            }
        }
    }

    /** Whether the cell with this index supports any curve. */
    public boolean hasEdgel(int index) {
        return xs[index] != 0 || ys[index] != 0;
    }

    /** The direction in radians that the edgel in a cell faces. */
    public double angle(int index) {
        return StrictMath.atan2(ys[index], xs[index]);
    }

    /** The support at a point of the image, interpolated between cells. */
    public double at(double x, double y, double normalX, double normalY) {
        double column = image.column(x);
        double row = image.row(y);
        if (!(column >= 0 && row >= 0 && column < image.width - 1 && row < image.height - 1)) {
            return 0;
        }
        int index = (int) row * image.width + (int) column;
        double right = column - (int) column;
        double down = row - (int) row;
        double upper = (1 - right) * support(index, normalX, normalY) + right * support(index + 1, normalX, normalY);
        index += image.width;
        double lower = (1 - right) * support(index, normalX, normalY) + right * support(index + 1, normalX, normalY);
        return upper + down * (lower - upper);
    }

    /** The support from the cell with this index for a curve with this unit normal. */
    public double support(int index, double normalX, double normalY) {
        double along = xs[index] * normalX + ys[index] * normalY;
        double square = along * (sided ? 0.5 * (along + Math.abs(along)) : along);
        return square * square;
    }

    /** Sets the gradients, and tells by what share each exceeds those before and behind it: a ramp is no edge. */
    private float[] edges(float[] strengths, int sign) {
        for (float[] plane : image.channels) {
            forInnerCells(i -> {
                float x = (plane[i + 1] - plane[i - 1]) / 2;
                float y = (plane[i + image.width] - plane[i - image.width]) / 2;
                float strength = (float) Math.sqrt(x * x + y * y);
                if (strength > strengths[i]) {
                    strengths[i] = strength;
                    xs[i] = sign * x;
                    ys[i] = sign * y;
                }
            });
        }
        float[] shares = new float[xs.length];
        forInnerCells(i -> {
            double x = xs[i] / strengths[i];
            double y = ys[i] / strengths[i];
            double beside = 0;
            for (int side = -1; side <= 1 && strengths[i] > 0; side += 2) {
                double step = side * BESIDE * SIGMA;
                int other = image.index(i % image.width + step * x, i / image.width + step * y);
                beside += other < 0 ? 0 : Math.max(0, xs[other] * x + ys[other] * y) / 2;
            }
            shares[i] = (float) (1 - beside / strengths[i]);
        });
        return shares;
    }

    /** Sets the directions of the sharpest curvature, and tells how level each cell is: an edge's flank is no line. */
    private float[] lines(float[] strengths, int sign) {
        float[] plane = image.channels[0];
        float[] shares = new float[xs.length];
        int down = image.width;
        forInnerCells(i -> {
            double xx = sign * (2 * plane[i] - plane[i - 1] - plane[i + 1]);
            double yy = sign * (2 * plane[i] - plane[i - down] - plane[i + down]);
            double xy =
                    sign * (plane[i + down - 1] + plane[i - down + 1] - plane[i + down + 1] - plane[i - down - 1]) / 4;
            double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
            double crest = (xx + yy) / 2 + spread;
            if (spread > 0) {
                strengths[i] = (float) (Math.abs(xx + yy) / 2 + spread);
                xs[i] = (float) (xx > yy ? crest - yy : xy);
                ys[i] = (float) (xx > yy ? xy : crest - xx);
                double slope = (xs[i] * (plane[i + 1] - plane[i - 1]) + ys[i] * (plane[i + down] - plane[i - down]))
                        / (2 * Math.sqrt(xs[i] * xs[i] + ys[i] * ys[i]));
                shares[i] = xx + yy > 0 ? (float) (1 - Math.pow(slope / (LINE_SIGMA * crest), 2)) : 0;
            }
        });
        return shares;
    }

    private void forInnerCells(IntConsumer action) {
        for (int y = 1; y < image.height - 1; y++) {
            for (int x = 1; x < image.width - 1; x++) {
                action.accept(y * image.width + x);
            }
        }
    }

    private static double typical(float[] strengths) {
        int step = strengths.length / 4096 | 1;
        double[] sample = IntStream.range(0, strengths.length / step)
                .mapToDouble(i -> strengths[i * step])
                .filter(strength -> strength > 0)
                .toArray();
        return sample.length == 0 ? 0 : Math.max(Quantiles.of(sample, 0.5), FAINTEST * Quantiles.of(sample, 1));
    }
}
