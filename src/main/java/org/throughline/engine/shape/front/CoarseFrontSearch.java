package org.throughline.engine.shape.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.throughline.engine.confidence.NullModel;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.search.PathFinder;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/** Searches one level of a channel's pyramid for a step that moves. What stands still has been taken off. */
final class CoarseFrontSearch {
    /** The pyramid ends before a level has fewer rows or columns. */
    private static final int LEAST_SIZE = 12;

    // In the level's pixels.
    private static final double DEPTH = 2.5;
    private static final int LINK_ROWS = 2;

    // In root mean squares of the response: for a change of speed by a pixel a row, and at most.
    private static final double PENALTY = 1.5;
    private static final double CAP = 4;

    /** A response counts up to this many root mean squares, so that length counts more than brightness. */
    private static final float CLIP = 3.5f;

    /** No noise is taken to be less than this share of the response, so that a drawing's significance is finite. */
    private static final double LEAST_NOISE = 0.1;

    /** Because of the penalties, a path gains as much from noise as a free one with links this many times longer. */
    private static final int LINKS_PER_BEND = 4;

    /** No noise reaches this salience. */
    private static final double PLAIN = 1.5;

    /** Long sums of noise that was smoothed with a sigma of 3 pixels vary this many times more than near rows do. */
    private static final double MOST_PERSISTENCE = 4;

    private final FrontChannel channel;
    private final double rowNoise;
    private final CorrelatedNoise noise;
    private final int factor;
    private final float[][] response;
    private final Workers workers;

    private CoarseFrontSearch(FrontChannel channel, float[][] binned, int factor, Workers workers) {
        this.channel = channel;
        this.factor = factor;
        this.workers = workers;
        this.response = new float[binned.length][];
        StepFilter filter = new StepFilter(DEPTH);
        double squares = 0;
        int seen = 0;
        for (int y = 0; y < binned.length; y++) {
            float[] row = binned[y];
            response[y] = filter.apply(row, row[0], row[row.length - 1]);
            for (int x = 0; x < row.length; x++) {
                if (Float.isNaN(row[x])) {
                    response[y][x] = Float.NaN;
                } else {
                    squares += (double) response[y][x] * response[y][x];
                    seen++;
                }
            }
        }
        double scale = squares > 0 ? Math.sqrt(seen / squares) : 0;
        for (float[] row : response) {
            for (int x = 0; x < row.length; x++) {
                row[x] = (float) Samples.clamp(scale * row[x], -CLIP, CLIP);
            }
        }
        this.rowNoise = Math.max(LEAST_NOISE / MOST_PERSISTENCE, rowNoise());
        this.noise = new CorrelatedNoise(image(response)).atLeast(Math.max(LEAST_NOISE, rowNoise));
    }

    /** The noise between rows two apart, which can be told however much is missing; all of it if nothing can. */
    private double rowNoise() {
        int width = response[0].length;
        double[] changes = new double[(response.length - 1) / 2 * width];
        Arrays.setAll(changes, i -> response[i / width * 2 + 2][i % width] - response[i / width * 2][i % width]);
        double deviation = Quantiles.robustDeviation(changes) / Math.sqrt(2);
        return Double.isNaN(deviation) ? 1 : deviation;
    }

    /** A search for each octave. The finest is left out unless the image is too small for any other. */
    static List<CoarseFrontSearch> pyramid(FrontChannel channel, Workers workers) {
        List<CoarseFrontSearch> levels = new ArrayList<>();
        float[][] rows = channel.changes;
        for (int factor = 2; Math.min(channel.width, channel.height) / factor >= LEAST_SIZE; factor *= 2) {
            RowImage binned = RowImages.binned(image(rows), 2);
            rows = new float[binned.height()][binned.width()];
            for (int y = 0; y < rows.length; y++) {
                binned.read(y, rows[y]);
            }
            levels.add(new CoarseFrontSearch(channel, rows, factor, workers));
        }
        return levels.isEmpty() ? Collections.singletonList(new CoarseFrontSearch(channel, rows, 1, workers)) : levels;
    }

    /** The speed, in pixels a row, up to which a front is first sought. Wide images are made for fast ones. */
    static double fastest(int width, int height) {
        return Math.max(Samples.clamp(width / 25.0, 4, 12), 2.0 * width / height);
    }

    static RowImage image(float[][] rows) {
        return RowImage.of(rows[0].length, rows.length, (y, row) -> {
            System.arraycopy(rows[y], 0, row, 0, row.length);
            return true;
        });
    }

    /** The best front that falls ({@code sign} 1) or rises (-1). */
    CoarseFront best(int sign, FrontLimits limits) {
        int height = response.length;
        int width = response[0].length;
        double speed = Math.min(Math.max(1, limits.maxSpeed), fastest(width, height));
        Bands bands = new Bands(width, height, Math.max(1, (height - 1) / LINK_ROWS), Math.toDegrees(Math.atan(speed)));
        float[][] evidence = evidence(sign, limits);
        LinkPath path = new PathFinder(bands, BendRule.forSpeed(90, PENALTY, CAP), workers)
                .full(image(evidence), Collections.emptyList())
                .orElseThrow(IllegalStateException::new);
        Polyline line = path.polyline();
        double[] positions = new double[channel.height];
        Arrays.setAll(positions, y -> {
            double row = Math.max(0, Math.min(height - 1, binned(y)));
            double x = line.at((int) row) + row % 1 * (line.at((int) row + 1) - line.at((int) row));
            return (x + 0.5) * factor - 0.5;
        });
        CoarseFront front = new CoarseFront(channel, sign, positions, DEPTH * factor, path.value() / height);
        front.search = this;
        double[] pixels = path.pixels().atRows();
        double sum = 0;
        for (int y = 0; y < height; y++) {
            float value = response[y][(int) pixels[y]];
            sum += Float.isNaN(value) ? 0 : sign * value;
        }
        Bands free =
                new Bands(width, height, Math.min(bands.count(), 2 + bands.count() / LINKS_PER_BEND), bands.maxSlope());
        NullModel chance = new NullModel(noise, free, 90, width, height);
        // In a small image a plain front passes for slow noise, more of it than the noise between rows allows.
        double excess = front.salience > PLAIN ? noise.deviation() / (MOST_PERSISTENCE * rowNoise) : 1;
        front.significance = chance.significance(chance.standardised(sum) * Math.max(1, excess));
        return front;
    }

    private float[][] evidence(int sign, FrontLimits limits) {
        float[][] evidence = new float[response.length][];
        for (int y = 0; y < evidence.length; y++) {
            evidence[y] = response[y].clone();
            Rows.scale(evidence[y], sign);
            for (int x = 0; x < evidence[y].length; x++) {
                if (!limits.allows(unbinned(x, channel.width), unbinned(y, channel.height))) {
                    evidence[y][x] = -CLIP;
                }
            }
        }
        return evidence;
    }

    /** The middle of a bin, or the end of the image if the last bin reaches beyond that. */
    private int unbinned(int bin, int size) {
        return Math.min(size - 1, bin * factor + factor / 2);
    }

    private double binned(double position) {
        return (position + 0.5) / factor - 0.5;
    }
}
