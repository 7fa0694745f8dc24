package org.throughline.shape;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.compute.Infeasible;
import org.throughline.compute.Workers;
import org.throughline.evidence.Evidence;
import org.throughline.frame.CurveFrame;
import org.throughline.frame.FramedImage;
import org.throughline.frame.Guide;
import org.throughline.frame.RayFrame;
import org.throughline.frame.SourceImage;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.search.BendRule;
import org.throughline.search.Route;
import org.throughline.search.RouteFinder;

/** Picks the frame in which a shape runs from top to bottom. */
public final class Framing {
    private static final double LONGEST_GUIDE = 1e6;

    // The rough search for a ring, which only has to tell its size.
    private static final double PILOT_SIGMA = 2;
    private static final int PILOT_LINKS = 12;
    private static final double PILOT_BEND = 30;

    private Framing() {}

    public static CurveFrame frame(SourceImage source, Plan plan, Workers workers) {
        if (plan.frame.isGrid()) {
            return source.grid(plan.frame.horizontal);
        }
        List<Point> guide = plan.frame.guide;
        if (guide.stream().distinct().count() > 1) {
            return alongGuide(source, plan);
        }
        Point centre = guide.isEmpty() ? source.middle() : guide.get(0);
        source.requireInside(centre);
        double toSide = source.reachFrom(centre);
        double farthest =
                Double.isInfinite(plan.frame.distance) ? toSide : Math.min(plan.frame.distance, Math.sqrt(2) * toSide);
        RayFrame pilot = RayFrame.around(centre, farthest, Math.min(120, farthest / 3));
        double radius = plan.demand.through.isEmpty()
                ? ringRadius(new FramedImage(source, pilot, workers), plan, workers)
                        .orElse(farthest / 2)
                : centre.distanceTo(plan.demand.through.get(0));
        return RayFrame.around(centre, farthest, Math.max(radius, plan.limits.links / Math.PI / 2));
    }

    private static CurveFrame alongGuide(SourceImage source, Plan plan) {
        double size = (double) source.width + source.height;
        Point middle = source.middle();
        if (plan.frame.guide.stream().anyMatch(point -> point.distanceTo(middle) > Math.min(LONGEST_GUIDE, 2 * size))) {
            throw new Infeasible("The guide lies far outside the image.");
        }
        double distance = Math.min(size, plan.frame.distance);
        CurveFrame frame = Guide.frame(plan.frame.guide, distance, plan.frame.closed);
        if (frame.height() < 4) {
            throw new Infeasible("The guide is too short: it needs a length of at least 3 pixels.");
        }
        return frame;
    }

    private static Optional<Double> ringRadius(FramedImage scene, Plan plan, Workers workers) {
        Evidence evidence = Evidence.of(
                scene.frame.weighted(plan.evidence.response.of(scene.channels, PILOT_SIGMA)),
                plan.evidence,
                plan.evidence.withSigma(PILOT_SIGMA).window(),
                workers);
        Bands bands = new Bands(scene.frame.width(), scene.frame.height(), PILOT_LINKS, 45);
        return new RouteFinder(bands, new BendRule(PILOT_BEND, 0), workers)
                .full(scene.region.map(evidence::within).orElse(evidence).saturated(), Collections.emptyList())
                .filter(path -> path.value() > 0)
                .map(Route::polyline)
                .map(Framing::meanRadius);
    }

    private static double meanRadius(Polyline ring) {
        double sum = 0;
        for (int vertex = 0; vertex < ring.size(); vertex++) {
            sum += ring.x(vertex);
        }
        return RayFrame.NEAREST + sum / ring.size();
    }
}
