package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.List;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;

/** Where a piece ends and heads for, and the odds that another piece goes on from there. */
final class FilamentEnd {
    /** The last sigmas of a piece are left out, since whatever ended it also bends it. */
    private static final double INSET = 2;

    /** The sigmas before the end whose contrast stands for the piece's. */
    private static final double STRETCH = 12;

    /** The log odds of a link between ends that fit, if their offset times their angle is known to one. */
    private static final double PRIOR = 5;

    /** Of Student's distribution: real filaments have kinks. */
    private static final double FREEDOM = 4;

    // The costs of a sigma of length in which nothing shows, and of any.
    private static final double DARK_COST = 0.3;
    private static final double LENGTH_COST = 0.02;

    /** How much the logarithm of a filament's contrast varies along it. */
    private static final double CONTRAST_SPREAD = 0.3;

    /** The piece, running towards this end. */
    final Filament piece;

    /** The number of points beyond the tip. */
    final int inset;

    final LinePoint tip;
    private final double diffusion;
    private final double z;
    private final double headingVariance;
    private final double offsetVariance;
    private final double evidence;
    private final Filament stretch;

    FilamentEnd(Filament piece, CentrelineFit fit) {
        int size = piece.size();
        double sigma = piece.get(size - 1).level.sigma;
        this.piece = piece;
        this.inset = (int) Math.min(Math.round(INSET * sigma), (size - 1) / 3);
        this.tip = piece.get(size - 1 - inset);
        this.diffusion = fit.diffusion;
        this.evidence = piece.evidence();
        this.stretch = piece.part((int) Math.max(0, size - inset - STRETCH * sigma), size - inset);
        this.z = Quantiles.of(stretch.values(LinePoint::z), 0.5);
        double precision = CentrelineFit.precision(z > 1 ? z : 1, tip.level);
        double bandwidth = fit.bandwidth(precision);
        // A short piece has the errors of a straight line's fit.
        this.headingVariance =
                Math.sqrt(2) * diffusion * bandwidth + 0.003 + 12 / (precision * Math.pow(size + 2 * sigma, 3));
        this.offsetVariance = Math.sqrt(2) / (precision * bandwidth) + 0.05 * sigma * sigma;
    }

    /** The log odds that the two ends are one filament's. Where other lines lie between them, no gap can be seen. */
    double gain(FilamentEnd other, PointIndex lines) {
        LinePoint far = other.tip;
        double norm = Math.hypot(tip.dx - far.dx, tip.dy - far.dy);
        double along = ((far.x - tip.x) * (tip.dx - far.dx) + (far.y - tip.y) * (tip.dy - far.dy)) / norm;
        double aside = ((far.x - tip.x) * (tip.dy - far.dy) - (far.y - tip.y) * (tip.dx - far.dx)) / norm;
        double sigma = Math.max(tip.level.sigma, far.level.sigma);
        if (!(along > -sigma) || other.piece.size() + along < 12 * sigma && isSamePiece(other)) {
            return 0;
        }
        double gap = tip.distanceTo(far);
        double turn = 2 * StrictMath.acos(Math.min(1, norm / 2));
        double headings = headingVariance + other.headingVariance;
        double turnVariance = headings + diffusion * gap;
        double asideVariance =
                offsetVariance + other.offsetVariance + gap * gap * (headings / 4 + diffusion * gap / 12);
        double misfit = turn * turn / turnVariance + aside * aside / asideVariance;
        double gain = PRIOR
                - (FREEDOM / 2 + 1) * StrictMath.log1p(misfit / FREEDOM)
                - StrictMath.log(turnVariance * asideVariance / (sigma * sigma)) / 2
                - LENGTH_COST * gap / sigma
                - 0.2 * Math.max(0, 20 - Math.min(evidence, other.evidence));
        if (gain <= 0) {
            return 0;
        }
        ScaleLevel level = tip.level.sigma > far.level.sigma ? tip.level : far.level;
        double ratio = StrictMath.log(contrastAt(level) / other.contrastAt(level)) / CONTRAST_SPREAD;
        gain -= Double.isNaN(ratio) ? 0 : 1.5 * StrictMath.log1p(ratio * ratio / 3);
        return gain <= 0 ? 0 : gain - DARK_COST * darkLength(other, lines) / sigma;
    }

    /** The points between the two tips, on a cubic Hermite curve, at the scale of the nearer tip. */
    List<LinePoint> bridge(FilamentEnd other) {
        LinePoint far = other.tip;
        double gap = tip.distanceTo(far);
        List<LinePoint> points = new ArrayList<>();
        for (long i = 1; i < Math.round(gap); i++) {
            double t = (double) i / Math.round(gap);
            double share = t * t * (3 - 2 * t);
            double leaving = gap * t * (1 - t) * (1 - t);
            double arriving = gap * t * t * (1 - t);
            double dx = (1 - t) * tip.dx - t * far.dx;
            double dy = (1 - t) * tip.dy - t * far.dy;
            double norm = Math.sqrt(dx * dx + dy * dy);
            points.add(new LinePoint(
                    tip.x + share * (far.x - tip.x) + leaving * tip.dx + arriving * far.dx,
                    tip.y + share * (far.y - tip.y) + leaving * tip.dy + arriving * far.dy,
                    dx / norm,
                    dy / norm,
                    t < 0.5 ? tip.level : far.level));
        }
        return points;
    }

    private boolean isSamePiece(FilamentEnd other) {
        return piece.get(0).distanceTo(other.piece.get(other.piece.size() - 1)) == 0;
    }

    private double contrastAt(ScaleLevel level) {
        return Quantiles.of(stretch.values(point -> point.at(level).ridge), 0.5);
    }

    private double darkLength(FilamentEnd other, PointIndex lines) {
        double expected = Math.max(2, Math.min(z, other.z));
        double dark = 0;
        for (LinePoint point : bridge(other)) {
            if (!Double.isNaN(point.ridge) && lines.nearest(point, 3 * point.level.sigma, null, 0) == null) {
                dark += Samples.clamp(1.5 - 2 * point.z() / expected, -0.3, 1);
            }
        }
        return Math.max(0, dark);
    }
}
