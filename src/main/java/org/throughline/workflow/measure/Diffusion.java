package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.throughline.numeric.Quantiles;

/**
 * The diffusion constant of a track in a kymograph. A traced line is smoothed, which hides just the jitter that
 * is wanted here, so each spot is located afresh in every row.
 */
public final class Diffusion {
    /** Longer lags add more scatter than they remove, for spots that are located to about a pixel or better. */
    private static final int LAGS = 5;
    /** With fewer pairs of positions at any lag, the estimate is all chance. */
    private static final int LEAST_PAIRS = 10;
    /** A row with less than this share of the track's median light is a blink, and its centroid is noise. */
    private static final double LEAST_LIGHT = 0.4;
    /** A spot that outshines its ground in a smaller share of the rows is about as faint as the noise, or fainter. */
    private static final double LEAST_LIT = 0.85;
    /** In medians of the distance from the trace: four standard deviations. What lies further is another spot. */
    private static final double MOST_OFFSET = 6;

    private final Photometry photometry;
    private final Scale scale;
    private final CurveAxis time;

    /** Prepares to measure any of the tracks in a kymograph. */
    public Diffusion(Photometry photometry) {
        this.photometry = photometry;
        scale = photometry.scale;
        time = scale.timeAxis();
    }

    /**
     * Half the slope of the mean squared displacement against time, with each run's velocity taken off. Errors of
     * position only shift that line. Noise can make the result negative; NaN if the track is too short or too faint.
     */
    public double constant(ScaledPath track, Motion motion, Width spot) {
        if (Double.isNaN(spot.width())) {
            return Double.NaN;
        }
        AxisTrace trace = new AxisTrace(track, time);
        double[] squares = new double[LAGS];
        double[] spans = new double[LAGS];
        double[] weights = new double[LAGS];
        int[] pairs = new int[LAGS];
        for (TrackSegment run : motion.runs()) {
            double speed = run.velocity() * scale.along(time) / scale.step();
            double window = spot.width() / scale.step() + Math.abs(speed) / 2 + 1;
            // A centroid's variance grows with the cube of its window, and that of a square with the square of this.
            double weight = Math.pow(window, -6);
            double[] xs = locate(trace, run, Math.signum(spot.contrast()), window);
            double first = Math.ceil(time.along(run.start));
            for (int lag = 1; lag <= LAGS; lag++) {
                // As many pairs at each lag, or short and blurred runs would raise the short lags alone.
                for (int row = LAGS; row < xs.length; row++) {
                    double span = (scale.timeAt(first + row) - scale.timeAt(first + row - lag)) / scale.along(time);
                    double move = xs[row] - xs[row - lag] - speed * span;
                    if (!Double.isNaN(move)) {
                        squares[lag - 1] += weight * move * move;
                        // The fitted velocity has taken up this share of the diffusion.
                        spans[lag - 1] += weight * span * (1 - (double) lag / xs.length);
                        weights[lag - 1] += weight;
                        pairs[lag - 1]++;
                    }
                }
            }
        }
        return Arrays.stream(pairs).anyMatch(count -> count < LEAST_PAIRS)
                ? Double.NaN
                : slope(spans, squares, weights) / 2 * scale.step() * scale.step() / scale.along(time);
    }

    /** The slope of the line through the means of two sums. */
    private static double slope(double[] xSums, double[] ySums, double[] weights) {
        double meanX = 0;
        for (int i = 0; i < LAGS; i++) {
            meanX += xSums[i] / weights[i] / LAGS;
        }
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < LAGS; i++) {
            double x = xSums[i] / weights[i] - meanX;
            covariance += x * ySums[i] / weights[i];
            variance += x * x;
        }
        return covariance / variance;
    }

    /** The spot's centroid in each row of a run; NaN where it is dark, or another track or the border is near. */
    private double[] locate(AxisTrace trace, TrackSegment run, double polarity, double window) {
        int first = (int) Math.ceil(time.along(run.start));
        double[] xs = new double[(int) Math.floor(time.along(run.end)) - first + 1];
        double[] lights = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            int row = first + i;
            double centre = trace.at(row);
            if (photometry.holds(1, row, centre, window)) {
                double ground = photometry.ground(row, centre, window);
                double light = photometry.moment(0, row, centre, window, ground);
                lights[i] = Double.isNaN(light) ? 0 : polarity * light;
                xs[i] = centre + photometry.moment(1, row, centre, window, ground) / light;
            }
        }
        forgetDoubtful(xs, lights, row -> trace.at(first + row));
        return xs;
    }

    /** Sets to NaN the positions that are not the spot's: in blinks, where another spot adds its light, or all. */
    private static void forgetDoubtful(double[] xs, double[] lights, IntToDoubleFunction traced) {
        long lit = Arrays.stream(lights).filter(light -> light > 0).count();
        boolean faint = lit
                < LEAST_LIT * Arrays.stream(lights).filter(light -> light != 0).count();
        double least = faint
                ? Double.POSITIVE_INFINITY
                : LEAST_LIGHT * Quantiles.median(Arrays.stream(lights).filter(light -> light > 0));
        double[] offsets = new double[xs.length];
        Arrays.setAll(offsets, i -> lights[i] > least ? Math.abs(xs[i] - traced.applyAsDouble(i)) : Double.NaN);
        double most = MOST_OFFSET * Quantiles.median(Arrays.stream(offsets).filter(Double::isFinite));
        Arrays.setAll(xs, i -> offsets[i] <= most ? xs[i] : Double.NaN);
    }
}
