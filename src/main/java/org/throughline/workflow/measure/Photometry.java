package org.throughline.workflow.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.throughline.numeric.Quantiles;

/** Aperture photometry in the rows of a kymograph: the light in a window, above the ground beside it. */
public final class Photometry {
    /** How far a usual spot shines to each side, in pixels. */
    private static final double SPOT_REACH = 4;
    /** The ground lies beside the window, out to this many windows. */
    private static final int GROUND_WINDOWS = 4;
    /** Ground further from its median than so many deviations is a spot that nobody traced. */
    private static final double CLIP = 3;

    final Scale scale;

    private final Pixels pixels;
    private final CurveAxis time;
    private final int columns;
    private final int rows;
    /** From where to where each track shines in each row, smeared by its speed. */
    private final Map<Integer, List<double[]>> occupied;

    /** Prepares to measure any of these tracks. */
    public Photometry(List<ScaledPath> tracks, Pixels pixels, Scale scale) {
        this(pixels, scale, new HashMap<>());
        for (ScaledPath track : tracks) {
            AxisTrace trace = new AxisTrace(track, time);
            trace.rows().forEach(row -> {
                double reach = SPOT_REACH + trace.speed(row) / 2;
                occupied.computeIfAbsent(row, empty -> new ArrayList<>())
                        .add(new double[] {trace.at(row) - reach, trace.at(row) + reach});
            });
        }
    }

    private Photometry(Pixels pixels, Scale scale, Map<Integer, List<double[]>> occupied) {
        this.pixels = pixels;
        this.scale = scale;
        this.occupied = occupied;
        time = scale.timeAxis();
        columns = time == CurveAxis.VERTICAL ? pixels.width() : pixels.height();
        rows = time == CurveAxis.VERTICAL ? pixels.height() : pixels.width();
    }

    /** The same tracks in another channel. */
    public Photometry in(Pixels channel) {
        return new Photometry(channel, scale, occupied);
    }

    /** Whether a window lies in the image, and so many tracks shine into it. */
    boolean holds(int tracks, int row, double centre, double window) {
        return centre >= window && centre <= columns - 1 - window && tracksIn(row, centre, window) == tracks;
    }

    /**
     * The light above a ground within {@code window} of a place, with its offset from there raised to a power. NaN if a
     * pixel is missing.
     */
    double moment(int power, int row, double centre, double window, double ground) {
        double sum = 0;
        for (int x = (int) Math.max(0, Math.round(centre - window));
                x <= Math.min(columns - 1, Math.round(centre + window));
                x++) {
            double share = Math.min(1, window + 0.5 - Math.abs(x - centre));
            sum += share * (value(row, x) - ground) * (power == 0 ? 1 : Math.pow(x - centre, power));
        }
        return sum;
    }

    /** The mean of the two sides' grounds, so that a slope or a step cancels; NaN in a row without values. */
    double ground(int row, double centre, double window) {
        int reach = (int) Math.ceil(GROUND_WINDOWS * window);
        double left = level(row, (int) centre - reach, (int) Math.floor(centre - window - 0.5));
        double right = level(row, (int) Math.ceil(centre + window + 0.5), (int) centre + reach + 1);
        double ground = Double.isNaN(left) ? right : Double.isNaN(right) ? left : (left + right) / 2;
        // In a crowd, or a narrow image, the row's median has to do.
        return Double.isNaN(ground)
                ? Quantiles.median(IntStream.range(0, columns).mapToDouble(x -> value(row, x)))
                : ground;
    }

    /** A clipped mean of the pixels that no track shines on: a median would miss a ground of single photons. */
    private double level(int row, int from, int to) {
        float[] values = new float[Math.max(0, to - from + 1)];
        Arrays.fill(values, Float.NaN);
        for (int x = Math.max(0, from); x <= Math.min(columns - 1, to); x++) {
            values[x - from] = (float) value(row, x);
        }
        for (double[] span : occupied.getOrDefault(row, Collections.emptyList())) {
            for (int x = (int) Math.max(from, Math.ceil(span[0])); x <= Math.min(to, span[1]); x++) {
                values[x - from] = Float.NaN;
            }
        }
        int count = 0;
        for (float value : values) {
            values[count] = value;
            count += Float.isNaN(value) ? 0 : 1;
        }
        float median = Quantiles.of(values, count, 0.5);
        float[] distances = new float[count];
        double quantum = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            distances[i] = Math.abs(values[i] - median);
            quantum = distances[i] == 0 ? quantum : Math.min(quantum, distances[i]);
        }
        double most = CLIP * Math.max(quantum, Quantiles.MAD_TO_DEVIATION * Quantiles.of(distances, count, 0.5));
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.max(-most, Math.min(most, values[i] - median));
        }
        return median + sum / count;
    }

    private int tracksIn(int row, double centre, double window) {
        int count = 0;
        for (double[] span : occupied.getOrDefault(row, Collections.emptyList())) {
            count += span[0] < centre + window && span[1] > centre - window ? 1 : 0;
        }
        return count;
    }

    private double value(int row, int x) {
        double value = row < 0 || row >= rows
                ? Double.NaN
                : time == CurveAxis.VERTICAL ? pixels.value(x, row) : pixels.value(row, x);
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
