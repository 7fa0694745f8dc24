package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;
import org.throughline.numeric.WhittakerSmoother;

/** Fits a smoothing spline to a line's crest. Its prior is a worm-like chain, whose heading diffuses. */
final class CentrelineFit {
    /** The variance that the heading gains in a sigma of length, in square radians, until it is measured. */
    private static final double USUAL_DIFFUSION = 0.006;

    private static final double LEAST_DIFFUSION = 2e-4;

    /** Pieces of less evidence may be noise, which winds freely. */
    private static final double SURE = 30;

    /** The sigmas of the chords whose angles measure it. */
    private static final double CHORD = 8;

    /** The share of normal deviates that lie within one deviation. */
    private static final double ONE_DEVIATION = 0.68;

    /** A bend of so many deviations is a kink, which reaches so many sigmas to either side. */
    private static final double KINK = 2.8;

    private static final double KINK_REACH = 3;

    /** The crest's offset in sigmas, for a slope of one response a sigma. Between that of thin and of wide lines. */
    private static final double NEWTON_STEP = 3.3;

    /** Beyond so many deviations, the pixel grid and the line's own roughness limit a position, and not the noise. */
    private static final double CLEAREST = 8;

    /** The inverse variance of a position in sigmas, for one sample of a response of one deviation. */
    private static final double EFFICIENCY = 0.4;

    /** What a point counts where another line pulls the crest aside. */
    private static final double COVERED_WEIGHT = 0.02;

    /** The points by which a ring is unrolled beyond its seam. */
    private static final int UNROLLED = 48;

    /** In square radians a pixel. */
    final double diffusion;

    CentrelineFit(double diffusion) {
        this.diffusion = diffusion;
    }

    static CentrelineFit usual(ScaleLevel level) {
        return new CentrelineFit(USUAL_DIFFUSION / level.sigma);
    }

    /** The fit for the stiffness that some pieces show; for the usual one at a level if they are too short. */
    static CentrelineFit learned(List<Filament> pieces, ScaleLevel level) {
        DoubleStream.Builder turns = DoubleStream.builder();
        for (Filament piece : pieces) {
            if (piece.size() > 3 * CHORD * piece.sigma() && piece.evidence() > SURE) {
                Arrays.stream(turns(piece)).filter(Double::isFinite).forEach(turns::add);
            }
        }
        double deviation = Quantiles.robustDeviation(turns.build().toArray());
        return Double.isNaN(deviation)
                ? usual(level)
                : new CentrelineFit(Math.max(LEAST_DIFFUSION, deviation * deviation));
    }

    /** By point, the angle between the chords before and after it, over the root of the length that it diffused in. */
    private static double[] turns(Filament piece) {
        int chord = (int) Math.ceil(Math.min(CHORD * piece.sigma(), piece.size() / 3.0));
        double[] turns = new double[piece.size()];
        Arrays.fill(turns, Double.NaN);
        for (int i = chord; i + chord < turns.length; i++) {
            LinePoint a = piece.get(i - chord);
            LinePoint b = piece.get(i);
            LinePoint c = piece.get(i + chord);
            double sine = ((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x)) / (chord * chord);
            turns[i] = Math.abs(sine) / Math.sqrt(2.0 * chord / 3);
        }
        return turns;
    }

    /** Which points of a filament lie at a bend that is too sharp for this stiffness. */
    IntPredicate kinks(Filament filament) {
        double[] turns = turns(filament);
        int reach = (int) Math.ceil(KINK_REACH * filament.sigma());
        BitSet kinks = new BitSet();
        for (int i = 0; i < turns.length; i++) {
            double turn = turns[i];
            int from = Math.max(0, i - reach);
            int until = Math.min(turns.length, i + reach + 1);
            if (turn > KINK * Math.sqrt(diffusion)
                    && Arrays.stream(turns, from, until).noneMatch(other -> other > turn)) {
                kinks.set(from, until);
            }
        }
        return kinks::get;
    }

    /** The fit for one filament. A clear one may show that it winds more than the rest. */
    CentrelineFit adapted(Filament line) {
        if (!(Quantiles.of(line.values(LinePoint::z), 0.5) > LineEvidence.CLEAR)) {
            return this;
        }
        double turn = Quantiles.of(turns(line), ONE_DEVIATION);
        return turn * turn > diffusion ? new CentrelineFit(turn * turn) : this;
    }

    /** The inverse variance that a pixel of length gives to the position of a line of so many deviations. */
    static double precision(double z, ScaleLevel level) {
        double clarity = Samples.clamp(z, 0.05, CLEAREST) / level.sigma;
        return EFFICIENCY * clarity * clarity / level.correlationLength();
    }

    /** The pixels over which the fit averages at this precision. */
    double bandwidth(double precision) {
        return 1 / Math.sqrt(Math.sqrt(diffusion * precision));
    }

    /** The filament moved towards the crest by up to a sigma. The test tells where other lines cover it. */
    Filament refined(Filament filament, IntPredicate covered) {
        double[] z = filament.smoothed(LinePoint::z, 1.5);
        double[] weights = weights(filament, z, covered);
        double[] xs = new double[z.length];
        double[] ys = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            LinePoint point = filament.get(i);
            double sigma = point.level.sigma;
            double slope = (point.across(sigma) - point.across(-sigma)) / (2 * point.noise);
            double shift = Double.isNaN(slope) ? 0 : NEWTON_STEP * slope / Math.max(2, Math.max(z[i], point.z()));
            double offset = Double.isNaN(shift) ? 0 : sigma * Samples.clamp(shift, -1, 1);
            xs[i] = point.x + offset * point.dy;
            ys[i] = point.y - offset * point.dx;
        }
        int margin = filament.closed ? UNROLLED : 0;
        WhittakerSmoother smoother =
                new WhittakerSmoother(z.length + 2 * margin).with(unrolled(weights, margin), 1 / diffusion);
        double[] fittedXs = smoother.fit(unrolled(xs, margin)).clone();
        double[] fittedYs = smoother.fit(unrolled(ys, margin));
        List<Point> points = new ArrayList<>(z.length);
        for (int i = margin; i < margin + z.length; i++) {
            points.add(new Point(fittedXs[i], fittedYs[i]));
        }
        return Filament.along(points, i -> filament.get(i).level, filament.closed);
    }

    /** By point, the standard deviation of the position across the line. */
    double[] uncertainty(Filament filament, IntPredicate covered) {
        int margin = filament.closed ? UNROLLED : 0;
        double[] weights = unrolled(weights(filament, filament.smoothed(LinePoint::z, 1.5), covered), margin);
        double[] variances = new WhittakerSmoother(weights.length)
                .with(weights, 1 / diffusion)
                .variances();
        return Arrays.stream(variances, margin, margin + filament.size())
                .map(Math::sqrt)
                .toArray();
    }

    private static double[] weights(Filament filament, double[] z, IntPredicate covered) {
        double[] weights = new double[z.length];
        Arrays.setAll(weights, i -> precision(z[i], filament.get(i).level) * (covered.test(i) ? COVERED_WEIGHT : 1));
        return weights;
    }

    private static double[] unrolled(double[] values, int margin) {
        double[] longer = new double[values.length + 2 * margin];
        Arrays.setAll(longer, i -> values[Math.floorMod(i - margin, values.length)]);
        return longer;
    }
}
