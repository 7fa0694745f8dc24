package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;

/** Where a piece ends and heads for, and the odds that another piece goes on from there. */
final class FilamentEnd {
    /** The last sigmas of a piece are left out, since whatever ended it also bends it. */
    private static final double INSET = 2;

    /** The sigmas before the end whose contrast stands for the piece's. */
    private static final double STRETCH = 12;

    /** The log odds of a link between ends that fit, if their offset times their angle is known to one. */
    private static final double PRIOR = 4.5;

    /** Of Student's distribution: real filaments have kinks. */
    private static final double FREEDOM = 10;

    // The costs of a sigma of length in which nothing shows, and of any.
    private static final double DARK_COST = 0.3;
    private static final double LENGTH_COST = 0.02;

    /** How much the logarithm of a filament's contrast varies along it. */
    private static final double CONTRAST_SPREAD = 0.3;

    private static final double CONTRAST_WEIGHT = 1.5;

    /** A piece of less evidence may be noise, and its links pay a share of what it lacks. */
    private static final double SURE = 20;

    private static final double DOUBT = 0.1;

    /** Beyond this chi-square, no link is worth its logarithms. */
    private static final double HOPELESS = 100;

    /** Clear ends within so many sigmas join at any angle if the line between them shows, and nothing fits better. */
    private static final double CORNER_REACH = 12;

    /** The deviations from which such an end is clear. A corner itself raises the noise round it. */
    private static final double CORNER_CLARITY = 4.5;

    /** Below this cosine of the angle between their headings: ends that lie side by side make no corner. */
    private static final double ABREAST = 0.6;

    // What is never known better: the variances of a heading, and of a position in square sigmas.
    private static final double HEADING_FLOOR = 0.008;
    private static final double OFFSET_FLOOR = 0.05;

    /** Within so many sigmas of a line, its flank hides whether another goes on. */
    private static final double HIDDEN = 3;

    /** The sigmas between the places at which a gap is looked at. */
    private static final double PROBES = 2;

    /** A piece goes on with this share of the curvature that two chords of so many sigmas show before its end. */
    private static final double PERSISTENCE = 0.7;

    private static final double CHORD = 10;

    /** At a corner, the image stays above this share of the line's height. */
    private static final double UNBROKEN = 0.6;

    /** The piece, running towards this end. */
    final Filament piece;

    /** The number of points beyond the tip. */
    final int inset;

    final LinePoint tip;

    /** In radians a pixel, from x towards y. */
    private final double curvature;

    private final double diffusion;
    private final double z;
    private final double headingVariance;
    private final double offsetVariance;
    private final double evidence;
    private final Filament stretch;

    FilamentEnd(Filament piece, double evidence, CentrelineFit fit) {
        int size = piece.size();
        double sigma = piece.get(size - 1).level.sigma;
        this.piece = piece;
        this.inset = (int) Math.min(Math.round(INSET * sigma), (size - 1) / 3);
        this.tip = piece.get(size - 1 - inset);
        this.diffusion = fit.diffusion;
        this.evidence = evidence;
        this.stretch = piece.part((int) Math.max(0, size - inset - STRETCH * sigma), size - inset);
        this.z = Quantiles.of(stretch.values(LinePoint::z), 0.5);
        double precision = CentrelineFit.precision(z > 1 ? z : 1, tip.level);
        double bandwidth = fit.bandwidth(precision);
        this.curvature = curvature(piece, size - 1 - inset, CHORD * sigma);
        // A short piece has the errors of a straight line's fit.
        this.headingVariance =
                Math.sqrt(2) * diffusion * bandwidth + HEADING_FLOOR + 12 / (precision * Math.pow(size + 2 * sigma, 3));
        this.offsetVariance = Math.sqrt(2) / (precision * bandwidth) + OFFSET_FLOOR * sigma * sigma;
    }

    /** The log odds that the two ends are one filament's; not positive if they should stay apart. */
    double gain(FilamentEnd other, PointIndex lines) {
        double sigma = Math.max(tip.level.sigma, other.tip.level.sigma);
        double gap = tip.distanceTo(other.tip);
        double gain = alignment(other, sigma)
                - LENGTH_COST * gap / sigma
                - DOUBT * Math.max(0, SURE - Math.min(evidence, other.evidence));
        boolean corner = gap < CORNER_REACH * sigma
                && Math.min(z, other.z) > CORNER_CLARITY
                && faces(other)
                && other.faces(this)
                && tip.dx * other.tip.dx + tip.dy * other.tip.dy < ABREAST
                && isUnbrokenUpTo(other);
        if (gain <= 0 && !corner) {
            return 0;
        }
        double ratio = StrictMath.log(contrastAt(sigma) / other.contrastAt(sigma)) / CONTRAST_SPREAD;
        double cost = Double.isNaN(ratio) ? 0 : CONTRAST_WEIGHT * StrictMath.log1p(ratio * ratio / 3);
        if (gain > cost || corner) {
            cost += DARK_COST * darkLength(other, lines);
        }
        return Math.max(gain - cost, corner ? (1 - cost) / (10 + gap) : 0);
    }

    /** The log odds from the turn and the offset between the ends, under the diffusion of the heading. */
    private double alignment(FilamentEnd other, double sigma) {
        LinePoint far = other.tip;
        double norm = Math.sqrt(2 - 2 * (tip.dx * far.dx + tip.dy * far.dy));
        double along = ((far.x - tip.x) * (tip.dx - far.dx) + (far.y - tip.y) * (tip.dy - far.dy)) / norm;
        double aside = ((far.x - tip.x) * (tip.dy - far.dy) - (far.y - tip.y) * (tip.dx - far.dx)) / norm;
        double gap = tip.distanceTo(far);
        double diffused = gap * (diffusion + other.diffusion) / 2;
        double headings = headingVariance + other.headingVariance;
        double turnVariance = headings + diffused;
        double asideVariance = offsetVariance + other.offsetVariance + gap * gap * (headings / 4 + diffused / 12);
        // What is left of both if the curvature changes evenly from one end to the other.
        double turn = 4 * (tip.dy * far.dx - tip.dx * far.dy) / (norm * norm) - gap * (curvature - other.curvature) / 2;
        aside += gap * gap * (curvature + other.curvature) / 12;
        double misfit = turn * turn / turnVariance + aside * aside / asideVariance;
        if (!(along > -sigma && misfit < HOPELESS)) {
            return Double.NEGATIVE_INFINITY;
        }
        return PRIOR
                - (FREEDOM / 2 + 1) * StrictMath.log1p(misfit / FREEDOM)
                - StrictMath.log(turnVariance * asideVariance / (sigma * sigma)) / 2;
    }

    private boolean isUnbrokenUpTo(FilamentEnd other) {
        double least = Math.min(tip.crest, other.tip.at(tip.level).crest) - (1 - UNBROKEN) * tip.ridge / 2;
        Point[] legs = Corners.legs(tip, other.tip.reversed(), (int) (CORNER_REACH * tip.level.sigma));
        Predicate<Point> dark = place -> tip.level.at(place.x(), place.y()) < least;
        // The bend may be round or sharp.
        return bridge(other, tip.level.sigma).stream().map(LinePoint::position).noneMatch(dark)
                || legs.length > 0 && Arrays.stream(legs).noneMatch(dark);
    }

    /** The expected curvature beyond a point. Chords that a short piece cuts off show less. */
    private static double curvature(Filament piece, int last, double fullChord) {
        int chord = (int) Math.min(fullChord, last / 2);
        LinePoint a = piece.get(last - 2 * chord);
        LinePoint b = piece.get(last - chord);
        LinePoint c = piece.get(last);
        double cross = (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);
        return PERSISTENCE * cross / (fullChord * fullChord * fullChord);
    }

    private boolean faces(FilamentEnd other) {
        return (other.tip.x - tip.x) * tip.dx + (other.tip.y - tip.y) * tip.dy > 0;
    }

    /** The points between the two tips, on a cubic Hermite curve, at the scale of the nearer tip. */
    List<LinePoint> bridge(FilamentEnd other, double spacing) {
        LinePoint far = other.tip;
        double gap = tip.distanceTo(far);
        List<LinePoint> points = new ArrayList<>();
        long steps = Math.round(gap / spacing);
        for (long i = 1; i < steps; i++) {
            double t = (double) i / steps;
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

    private double contrastAt(double sigma) {
        return Quantiles.of(stretch.values(point -> point.at(point.level.atLeast(sigma)).ridge), 0.5);
    }

    /** The sigmas between the tips in which nothing shows. Where other lines lie, no gap can be seen. */
    private double darkLength(FilamentEnd other, PointIndex lines) {
        double expected = Math.max(2, Math.min(z, other.z));
        double dark = 0;
        for (LinePoint point : bridge(other, PROBES * Math.min(tip.level.sigma, other.tip.level.sigma))) {
            if (!Double.isNaN(point.ridge) && lines.nearest(point, HIDDEN) == null) {
                dark += Samples.clamp(1.5 - 2 * point.z() / expected, -0.3, 1);
            }
        }
        return PROBES * Math.max(0, dark);
    }
}
