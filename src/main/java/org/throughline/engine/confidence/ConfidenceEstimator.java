package org.throughline.engine.confidence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.evidence.LocalBackground;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;

/**
 * Gives a curve its significance and support. The yardstick is the noise in a ribbon along the curve, so neither what
 * lies further away nor the region that was searched has a say.
 */
public final class ConfidenceEstimator {
    /** The significance that {@code curves=auto} asks for. */
    public static final double SIGNIFICANT = 4.5;

    /** A short curve's noise is measured over at least so many rows. */
    private static final int LEAST_ROWS = 192;
    /** Saturation per standard deviation: the long tails of photon counts, speckle and debris then make no curve. */
    private static final double DAMPING = 0.3;
    /** In standard deviations: where the tails of noise end. */
    private static final double BEYOND_NOISE = 5;
    /** Rows are pooled until a typical stretch would have this support, so gaps show as sharply as noise allows. */
    private static final double TYPICAL_SUPPORT = 6;

    private static final int LEAST_REACH = 4;

    private final SearchSpace space;

    public ConfidenceEstimator(SearchSpace space) {
        this.space = space;
    }

    /** The curve, with its significance and support filled in. */
    public FramedCurve assess(FramedCurve curve) {
        return assess(curve, new BitSet(), UnaryOperator.identity());
    }

    /**
     * The same beside earlier curves.
     *
     * @param claimed the rows in which the curve runs along one of them, and which say nothing for it
     * @param hiding makes the clear ones missing, so that they are not taken for noise
     */
    public FramedCurve assess(FramedCurve curve, BitSet claimed, UnaryOperator<RowImage> hiding) {
        Polyline line = curve.line;
        int spare = Math.max(0, LEAST_ROWS - line.rowCount()) / 2;
        int top = Math.max(0, line.firstRow() - spare);
        int bottom = Math.min(space.bands.height() - 1, line.lastRow() + spare);
        RowImage all = space.evidence.linear();
        RowImage linear = ribbon(all, line, top, bottom);
        RowImage hidden = hiding.apply(all);
        RowImage beside = hidden == all ? linear : ribbon(hidden, line, top, bottom);
        LocalBackground background = new LocalBackground(beside, space.window, false, space.workers.atMost(1));
        RowImage standardised = RowImages.stored(background.overNoise(beside), space.workers.atMost(1));
        RowImage ribbon = beside == linear ? standardised : background.overNoise(linear);
        CorrelatedNoise noise = new CorrelatedNoise(standardised).atLeast(1);
        curve.support = support(along(ribbon, top, line, y -> 0), noise);

        Polyline pixels = curve.pixels;
        double[] summed = along(ribbon, top, pixels, y -> pixels.at(y) - Math.round(line.at(y)));
        double[] own = IntStream.range(0, summed.length)
                .filter(i -> !claimed.get(pixels.firstRow() + i))
                .mapToDouble(i -> damped(summed[i], noise.perRow()))
                .toArray();
        CorrelatedNoise dampedNoise =
                new CorrelatedNoise(damped(standardised, noise)).atLeast(CorrelatedNoise.SATURATED);
        NullModel nullModel = new NullModel(
                dampedNoise, space.bands, space.limits.maxBend, space.framed.breadth(), Math.max(1, own.length));
        curve.significance =
                nullModel.significance(nullModel.standardised(Arrays.stream(own).sum()));
        return curve;
    }

    private RowImage ribbon(RowImage evidence, Polyline line, int top, int bottom) {
        return EvidenceStrip.ribbon(evidence, line, EvidenceStrip.reach(space.sigma), top, bottom);
    }

    /** As the noise is damped, but without a ceiling, so that of two sure curves the stronger is the surer. */
    private static double damped(double value, double noise) {
        return value / (1 + DAMPING * Math.abs(value) / noise)
                + noise * Math.log(Math.max(1, value / noise / BEYOND_NOISE));
    }

    private static RowImage damped(RowImage ribbon, CorrelatedNoise noise) {
        return ribbon.map((y, row, missing) -> {
            Rows.saturate(row, (float) (DAMPING / noise.perRow()));
            return missing;
        });
    }

    /** The ribbon's value in each of a curve's rows, at some offset from its middle. */
    private static double[] along(RowImage ribbon, int top, Polyline curve, IntToDoubleFunction offset) {
        float[] row = new float[ribbon.width()];
        double[] values = new double[curve.rowCount()];
        for (int i = 0; i < values.length; i++) {
            int y = curve.firstRow() + i;
            int x = row.length / 2 + (int) Math.round(offset.applyAsDouble(y));
            if (x >= 0 && x < row.length) {
                ribbon.read(y - top, row, x, x + 1);
                values[i] = Float.isFinite(row[x]) ? row[x] : 0;
            }
        }
        return values;
    }

    /** At most a link is pooled: over many links, a curve fitted to noise would look supported. */
    private double[] support(double[] values, CorrelatedNoise noise) {
        double rows =
                Math.pow(TYPICAL_SUPPORT * noise.deviation() / Math.max(Double.MIN_NORMAL, Samples.mean(values)), 2);
        int reach = (int) Math.max(LEAST_REACH, Math.min(rows, space.bands.meanRows()) / 2);
        double scale = Math.sqrt(Math.min(values.length, 2 * reach + 1) + noise.length() - 1) / noise.deviation();
        double[] support = Samples.movingMean(values, reach);
        Arrays.setAll(support, i -> support[i] * scale);
        return support;
    }
}
