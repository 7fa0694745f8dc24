package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.TwoStateViterbi;

/** How much light a track has above the ground, and how long it goes dark. It comes from the pixels alone. */
public final class TrackLight {
    /** In full widths at half maximum: a Gaussian spot has all but half a percent of its light within. */
    private static final double APERTURE = 1.2;
    /** The width in pixels of a spot that is too faint or brief to tell its own. */
    private static final double USUAL_WIDTH = 3;
    /** A spot that is so many deviations high is lit, however much brighter it is elsewhere. */
    private static final double CLEARLY_LIT = 6;
    /** In a noiseless image, a spot is lit down to half this share of its usual height. */
    private static final double LEAST_SHARE = 0.2;
    /** The log-likelihood that going dark, or lighting up, must gain. */
    private static final double SWITCH_COST = 3;

    private final Photometry photometry;
    private final AxisTrace trace;
    private final int[] rows;
    private final double width;
    private final double[] grounds;

    /** Measures a track whose spot has this calibrated width, which may be NaN. */
    public TrackLight(Photometry photometry, ScaledPath track, double spotWidth) {
        this.photometry = photometry;
        trace = new AxisTrace(track, photometry.scale.timeAxis());
        rows = trace.rows().toArray();
        width = Double.isNaN(spotWidth) ? USUAL_WIDTH : spotWidth / photometry.scale.step();
        grounds = Arrays.stream(rows)
                .mapToDouble(row -> photometry.ground(row, trace.at(row), aperture(row)))
                .toArray();
    }

    /**
     * The light in each row that has values. Where another track or the border is near, the mean of the other rows
     * stands in, if there are any.
     */
    public DoubleSummaryStatistics perRow() {
        double[] lights = new double[rows.length];
        boolean[] clear = new boolean[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double centre = trace.at(rows[i]);
            double window = aperture(rows[i]);
            lights[i] = photometry.moment(0, rows[i], centre, window, grounds[i]);
            clear[i] = photometry.holds(1, rows[i], centre, window);
        }
        int[] seen = IntStream.range(0, rows.length)
                .filter(i -> !Double.isNaN(lights[i]))
                .toArray();
        double usual = Arrays.stream(seen)
                .filter(i -> clear[i])
                .mapToDouble(i -> lights[i])
                .average()
                .orElse(Double.NaN);
        return Arrays.stream(seen)
                .mapToDouble(i -> clear[i] || Double.isNaN(usual) ? lights[i] : usual)
                .summaryStatistics();
    }

    /** The longest time for which the spot is dark between two lit rows. Rows without values do not count. */
    public double longestGap() {
        double[] cores = Arrays.stream(rows).mapToDouble(row -> core(row, 0)).toArray();
        int[] seen = IntStream.range(0, rows.length)
                .filter(i -> !Double.isNaN(cores[i]))
                .toArray();
        boolean[] dark = darkRows(Arrays.stream(seen).mapToDouble(i -> cores[i]).toArray());
        double longest = 0;
        double gap = Double.NaN;
        for (int i = 0; i < seen.length; i++) {
            int row = rows[seen[i]];
            longest = !dark[i] && gap > longest ? gap : longest;
            gap = dark[i] ? gap + photometry.scale.timeAt(row + 0.5) - photometry.scale.timeAt(row - 0.5) : 0;
        }
        return longest;
    }

    /** The likeliest sequence of lit and dark rows (Viterbi). */
    private boolean[] darkRows(double[] cores) {
        double noise = noise(cores);
        double mean = Arrays.stream(cores).average().orElse(0);
        // Of values that are either 0 or one height, the moments give that height whatever the share of each.
        double usual = Math.max(
                Math.abs(mean),
                (Arrays.stream(cores).map(core -> core * core).average().orElse(0) - noise * noise) / Math.abs(mean));
        double height = Math.min(usual, Math.max(CLEARLY_LIT * noise, LEAST_SHARE * usual));
        double variance = Math.pow(Math.max(noise, height / (2 * CLEARLY_LIT)), 2);
        return TwoStateViterbi.off(
                Arrays.stream(cores)
                        .map(core -> (Math.signum(mean) * core - height / 2) * height / variance)
                        .toArray(),
                SWITCH_COST,
                0);
    }

    /** That of the ground on both sides, whose slope cancels; in a crowd, that of the spot from row to row. */
    private double noise(double[] cores) {
        double beside = Math.sqrt(2)
                * Quantiles.robustDeviation(Arrays.stream(rows)
                        .mapToDouble(row -> (core(row, -aperture(row) - width) + core(row, aperture(row) + width)) / 2)
                        .toArray());
        return !Double.isNaN(beside)
                ? beside
                : Quantiles.robustDeviation(IntStream.range(1, cores.length)
                                .mapToDouble(i -> cores[i] - cores[i - 1])
                                .toArray())
                        / Math.sqrt(2);
    }

    /** The light in the middle of the spot, which tells best whether it is there, or as much ground to one side. */
    private double core(int row, double offset) {
        double centre = trace.at(row);
        double window = (width + trace.speed(row)) / 2;
        return offset == 0 || photometry.holds(0, row, centre + offset, window)
                ? photometry.moment(0, row, centre + offset, window, grounds[row - rows[0]])
                : Double.NaN;
    }

    private double aperture(int row) {
        return APERTURE * width + trace.speed(row) / 2;
    }
}
