package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.Response;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;

/**
 * The mean profile across a curve, which tells a line from a step. Filters cannot: a line has a step on either flank,
 * a step has a line's crest beside it, and either stands out as much as the real thing once clutter is divided out.
 */
final class CrossSection {
    /**
     * The multiples of sigma at which the profile is looked at, so that a thick band's flank is not taken for a step.
     */
    private static final double[] SCALES = {1, 2, 4};
    /** Crest over slope is 1.2 for a bar or a Gaussian line and 0.6 for a step. This lies between. */
    private static final double LINE_LIKE = 0.85;
    /** Differences of neighbouring pixels smooth this much by themselves. */
    private static final double FINEST = 0.7;
    // In sigmas: from where a curve of that width has faded, to as far as its surroundings are taken.
    private static final double FOOT = 2.5;
    private static final double SURROUND = 6;
    /** The share of a curve's evidence that must stand above its own surroundings, or it is a swell of the ground. */
    private static final double PROMINENT = 0.7;

    /** With 0.5 a line's own sigma would win; a little coarser centres bands whose top is uneven. */
    private static final double LINE_POWER = 0.3;

    private final double sigma;
    /** A row that varies this many times as much as the median one holds debris, and counts for less. */
    private static final double RESTLESS = 4;

    private final int reach;
    private final double[] weights;
    private final List<RowImage> profiles = new ArrayList<>();

    CrossSection(List<RowImage> channels, Polyline curve, double smoothing) {
        this.sigma = Math.max(FINEST, smoothing);
        this.reach = (int) Math.ceil(SURROUND * SCALES[SCALES.length - 1] * sigma);
        List<Steps> steps =
                channels.stream().map(channel -> new Steps(channel, curve)).collect(Collectors.toList());
        this.weights = steps.get(0).weights();
        steps.forEach(rows -> profiles.add(profile(rows)));
    }

    /**
     * Whether a curve with this evidence in each row is what a filter is meant for, and not a side effect of something
     * else.
     */
    boolean shows(Response response, double[] heights) {
        double height = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * heights[i])
                        .sum()
                / Arrays.stream(weights).sum();
        float[] profile = new float[2 * reach + 1];
        profiles.get(0).read(0, profile);
        int flank = (int) Math.ceil(FOOT * sigma);
        if (Float.isNaN(profile[reach - flank] + profile[reach + flank])
                || !(greatest(prominent(response, profiles, sigma), sigma, 1) > PROMINENT * height)) {
            return false;
        }
        for (double scale : SCALES) {
            double width = scale * sigma;
            float[] crests = inColour(Response.RIDGE, width);
            double step = step(width, 2 * width);
            if (response.isLine()) {
                double rival = Math.max(step, greatest(crests, FOOT * width, -response.sign()));
                if (greatest(crests, width, response.sign()) > LINE_LIKE * rival) {
                    return true;
                }
            } else if (Math.max(greatest(crests, 1.5 * width, 1), greatest(crests, 1.5 * width, -1))
                    > LINE_LIKE * Math.max(step, step(sigma, 2 * sigma))) {
                return false;
            }
        }
        return !response.isLine();
    }

    /** How well the profile matches a width: for a line or a blurred step, best near its own sigma. */
    double strength(Response response, double width) {
        double within = Math.max(sigma, width);
        double step = step(width, 2 * within);
        double crest = greatest(inColour(Response.RIDGE, width), within, response.sign());
        // A thick band's shoulder is a crest too at fine scales, but one with a far greater step beside it.
        double value = response.isLine() ? crest * Math.pow(Math.min(1, crest / step / LINE_LIKE), 2) : step;
        return value > 0 ? value / Math.pow(width, response.isLine() ? LINE_POWER : 0.5) : 0;
    }

    /** The steepest slope near the middle. */
    private double step(double width, double within) {
        float[] slopes = inColour(Response.RISING, width);
        return Math.max(0, Math.max(greatest(slopes, within, 1), greatest(slopes, within, -1)));
    }

    /** The root mean square of the channels' responses, with the sign of their mean. */
    private float[] inColour(Response response, double width) {
        float[] sums = new float[2 * reach + 1];
        float[] squares = new float[sums.length];
        for (RowImage profile : profiles) {
            float[] values = prominent(response, Collections.singletonList(profile), width);
            Rows.add(sums, values);
            Rows.multiply(values, values);
            Rows.add(squares, values);
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] = Math.copySign((float) Math.sqrt(squares[i] / profiles.size()), sums[i]);
        }
        return sums;
    }

    /**
     * A filter's response above the mean of the medians to either side. Where one side is missing, the other serves.
     */
    private float[] prominent(Response response, List<RowImage> channels, double width) {
        float[] values = new float[2 * reach + 1];
        response.of(channels, width).read(0, values);
        float left = background(values, width, -1);
        float right = background(values, width, 1);
        float ground = Float.isNaN(left) ? right : Float.isNaN(right) ? left : (left + right) / 2;
        // A level that is seen on one side only may be a slope's.
        boolean unknown = response.isLevel() && Float.isNaN(left + right);
        Rows.offset(values, values, unknown ? Float.NaN : Float.isNaN(ground) ? 0 : -ground);
        return values;
    }

    private float background(float[] values, double width, int side) {
        float[] known = new float[reach + 1];
        int count = 0;
        for (int i = (int) Math.round(FOOT * width); i <= Math.min(reach, SURROUND * width); i++) {
            known[count] = values[reach + side * i];
            count += Float.isNaN(known[count]) ? 0 : 1;
        }
        return Quantiles.of(known, count, 0.5);
    }

    private double greatest(float[] values, double within, int sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = (int) -Math.ceil(within); i <= Math.ceil(within); i++) {
            greatest = sign * values[reach + i] > greatest ? sign * values[reach + i] : greatest;
        }
        return greatest;
    }

    /** Sums the mean steps, so that rows which end at the image's side leave no step of their own. */
    private RowImage profile(Steps steps) {
        double[] sums = new double[2 * reach];
        double[] counts = new double[sums.length];
        for (int i = 0; i < weights.length; i++) {
            steps.add(i, weights[i], sums, counts);
        }
        double half = Arrays.stream(weights).sum() / 2;
        float[] profile = new float[sums.length + 1];
        double level = 0;
        for (int x = 0; x < profile.length; x++) {
            level += x > 0 && counts[x - 1] > 0 ? sums[x - 1] / counts[x - 1] : 0;
            boolean known = Math.max(counts[Math.max(0, x - 1)], counts[Math.min(sums.length - 1, x)]) > half;
            profile[x] = known ? (float) level : Float.NaN;
        }
        return RowImage.of(profile.length, 1, (y, row) -> {
            System.arraycopy(profile, 0, row, 0, profile.length);
            return true;
        });
    }

    /** In each of a curve's rows, the steps from pixel to pixel across it, as far as the image goes. */
    private final class Steps {
        private final float[][] rows;

        /** By row, where in the profile its first step belongs. */
        private final int[] starts;

        Steps(RowImage channel, Polyline curve) {
            double[] xs = curve.atRows();
            this.rows = new float[xs.length][];
            this.starts = new int[xs.length];
            float[] row = new float[channel.width()];
            for (int i = 0; i < xs.length; i++) {
                int left = (int) Math.round(xs[i]) - reach;
                int from = Math.max(0, Math.min(row.length - 1, left));
                int last = Math.max(from, Math.min(row.length - 1, left + 2 * reach));
                channel.read(curve.firstRow() + i, row, from, last + 1);
                starts[i] = from - left;
                rows[i] = Arrays.copyOfRange(row, from + 1, last + 1);
                System.arraycopy(row, from, row, 0, last - from);
                Rows.addScaled(rows[i], row, -1);
            }
        }

        double[] weights() {
            double[] energies = new double[rows.length];
            Arrays.setAll(energies, i -> energy(rows[i]));
            double limit = RESTLESS * Quantiles.of(energies, 0.5);
            return Arrays.stream(energies)
                    .map(energy -> energy > limit && limit > 0 ? limit / energy : 1)
                    .toArray();
        }

        private double energy(float[] steps) {
            double energy = 0;
            for (float step : steps) {
                energy += Float.isNaN(step) ? 0 : step * step;
            }
            return energy;
        }

        void add(int row, double weight, double[] sums, double[] counts) {
            float[] steps = rows[row];
            int start = starts[row];
            for (int x = 0; x < steps.length; x++) {
                if (!Float.isNaN(steps[x])) {
                    sums[start + x] += weight * steps[x];
                    counts[start + x] += weight;
                }
            }
        }
    }
}
