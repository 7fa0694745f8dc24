package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.List;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;

/** Two filaments that merge at a shallow angle may run on side by side, too close to be resolved. */
final class Bundle {
    /** Branches leave their parents more steeply than 22 degrees. */
    private static final double LEAST_COSINE = Math.cos(Math.toRadians(22));

    /** The share of its own contrast that a filament must add to the other's. Opaque ones add little. */
    private static final double ADDED_SHARE = 0.2;

    // In sigmas: the stretch before the fork that gives a contrast, the shortest bundle, and the deficit that ends one.
    private static final int STRETCH = 80;
    private static final int SHORTEST = 12;
    private static final int DEFICIT = 6;

    /** In pixels. Further apart, the two would not be measured as one junction. */
    private static final double WIDEST = 2;

    private Bundle() {}

    /** How a line goes on where it runs into another: a sigma beside it, as far as that shows the light of both. */
    static List<LinePoint> beyond(List<LinePoint> own, PointIndex.Neighbour meeting) {
        LinePoint end = own.get(own.size() - 1);
        double cosine = end.dx * meeting.point.dx + end.dy * meeting.point.dy;
        double sigma = Math.max(end.level.sigma, meeting.point.level.sigma);
        Filament trunk = cosine > 0 ? meeting.filament : meeting.filament.reversed();
        int fork = cosine > 0 ? meeting.index : trunk.size() - 1 - meeting.index;
        List<LinePoint> beside = new ArrayList<>();
        if (Math.abs(cosine) < LEAST_COSINE || Math.min(fork, own.size()) < SHORTEST * sigma) {
            return beside;
        }
        double both = contrast(trunk.points.subList(0, fork), sigma) + ADDED_SHARE * contrast(own, sigma);
        int until = fork;
        double sum = 0;
        for (int i = fork + 1; i < trunk.size() && sum > -DEFICIT * sigma; i++) {
            double excess = (contrast(trunk.get(i), sigma) / both - 1) / ADDED_SHARE;
            sum += Double.isNaN(excess) ? 0 : Samples.clamp(excess, -1, 1);
            if (sum > 0) {
                sum = 0;
                until = i + 1;
            }
        }
        LinePoint at = trunk.get(fork);
        double side = Math.copySign(Math.min(sigma, WIDEST), at.dx * end.dy - at.dy * end.dx);
        for (int i = fork + 1; i < until && until - fork > SHORTEST * sigma; i++) {
            beside.add(trunk.get(i).aside(side));
        }
        return beside;
    }

    private static double contrast(List<LinePoint> points, double sigma) {
        int from = (int) Math.max(0, points.size() - STRETCH * sigma);
        return Quantiles.median(
                points.subList(from, points.size()).stream().mapToDouble(point -> contrast(point, sigma)));
    }

    /** At the next scale, where the two are one line. */
    private static double contrast(LinePoint point, double sigma) {
        return point.at(point.level.atLeast(ScaleLevel.RATIO * sigma)).ridge;
    }
}
