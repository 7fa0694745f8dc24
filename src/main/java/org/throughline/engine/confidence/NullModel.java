package org.throughline.engine.confidence;

import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.frame.Mask;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Bands;

/**
 * What the best curve reaches in noise, in standard deviations of the sum along one fixed curve.
 *
 * <p>The best of n independent curves reaches about {@code sqrt(2 ln n)}, and n is the product of the choices at the
 * start and at each vertex. The constants are a fit to a thousand searches of white and blurred Gaussian noise, with 1
 * to 140 links at 3 to 90 degrees; {@code NullModelTest} repeats some.
 */
public final class NullModel {
    /** Of a curve's height, the least that a row must bring to be worth adding to a partial curve or a branch. */
    public static final double LEAST_HEIGHT = 0.25;
    /** By how much a row's cost exceeds what a curve gains in a row of noise. */
    private static final double ABOVE_CHANCE = 1.2;
    /** The fit's standard error, as a share. */
    private static final double MISFIT = 0.05;
    /** The best of very many curves varies less than one curve does. */
    private static final double SCATTER = 0.42;

    /** How far above the best a doubtful curve stands: an error in the noise scales that whole height. */
    private static final double DOUBTFUL = 2;

    private static final double PLACES_PER_WIDTH = 0.123;
    private static final double START = 3.43;
    /** A tenth below the fit, as the search maximises weighed evidence and the curve is judged on other values. */
    private static final double VERTEX = 4.55;

    // How soon the bending limit, the slope limit and the image's sides leave a vertex no choice.
    private static final double STIFFNESS = 3.33;
    private static final double UPRIGHTNESS = 1.72;
    private static final double NARROWNESS = 10.4;

    private final CorrelatedNoise noise;
    private final int rows;
    private final double expectedMaximum;
    private final double least;

    /**
     * The chance for a curve of some of the bands' rows, in an image of this breadth.
     *
     * @param maxBend in degrees
     */
    public NullModel(CorrelatedNoise noise, Bands bands, double maxBend, int breadth, int rows) {
        this.noise = noise;
        this.rows = rows;
        double width = noise.width();
        double shift = Math.max(1e-3, bands.maxShift(0));
        double turn = maxBend >= 90
                ? 2 * shift
                : Math.min(2 * shift, bands.meanRows() * Math.toRadians(maxBend) * leverage(bands));
        double hindrance = STIFFNESS * Math.pow(width / turn, 2.0 / 3)
                + Math.pow(UPRIGHTNESS * width / shift, 2)
                + NARROWNESS * width / breadth;
        double vertices = Math.max(0, (rows - 1) / bands.meanRows() - 1) * Math.log1p(1 / hindrance);
        double slopes = Math.min(breadth, rows) / width / noise.length();
        double start = Math.log1p(PLACES_PER_WIDTH * breadth / width) + Math.log1p(PLACES_PER_WIDTH * slopes) / 2;
        // Vertices that are closer than the noise is long choose among the same values.
        double turns = VERTEX * vertices / (1 + 2 * (noise.length() - 1) * vertices / rows);
        this.least = Math.sqrt(START * start + turns);
        // A curve over a part of the rows has chosen that part too.
        this.expectedMaximum =
                Math.sqrt(START * (start + Math.log1p((bands.height() - rows) / bands.meanRows())) + turns);
    }

    /** A degree of bend moves the end of a steep link further. In noise, searches gain by the secant beyond 45°. */
    private static double leverage(Bands bands) {
        double slope = bands.maxShift(0) / (double) bands.rows(0);
        return Math.sqrt(Math.max(1, (1 + slope * slope) / 2));
    }

    /** The chance for a curve over all rows of a field. */
    public static NullModel in(SearchSpace space) {
        return new NullModel(
                new CorrelatedNoise(space.evidence.saturated()),
                space.bands,
                space.limits.maxBend,
                space.framed.region.map(Mask::breadth).orElse(space.bands.width()),
                space.bands.height());
    }

    /** What the best curve reaches. */
    public double expectedMaximum() {
        return expectedMaximum;
    }

    /** What the best curve of so many rows or more reaches at least. */
    public double least() {
        return least;
    }

    /** A sum along the curve on the same scale. */
    public double standardised(double sum) {
        return (sum - rows * noise.mean()) / Math.max(Float.MIN_NORMAL, noise.deviation() * Math.sqrt(rows));
    }

    /** By how many standard deviations a standardised sum beats the best, allowing for the error of the yardstick. */
    public double significance(double standardised) {
        return (standardised - expectedMaximum)
                / Math.hypot(
                        Math.hypot(SCATTER, MISFIT * expectedMaximum), noise.error() * (expectedMaximum + DOUBTFUL));
    }

    /** What the best curve gathers in a row, in the units of the evidence. */
    public double perRow() {
        return noise.mean() + expectedMaximum * noise.deviation() / Math.sqrt(rows);
    }

    /** The cost of a row that keeps a partial curve or a branch from growing into the noise. */
    public double rowCost(Bands bands) {
        return Math.max(ABOVE_CHANCE * perRow(), noise.perRow() / Math.sqrt(bands.meanRows()));
    }
}
