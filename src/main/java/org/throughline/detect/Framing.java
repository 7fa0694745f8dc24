package org.throughline.detect;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.compute.Workers;
import org.throughline.feature.Evidence;
import org.throughline.frame.Frame;
import org.throughline.frame.Guide;
import org.throughline.frame.RayFrame;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.search.BendRule;
import org.throughline.search.Path;

/** Picks the frame in which a shape runs from top to bottom. */
final class Framing {
    private static final double GUIDE_DISTANCE = 15;
    private static final double LONGEST_GUIDE = 1e6;

    // The rough search for a ring, which only has to tell its size.
    private static final double PILOT_SIGMA = 2;
    private static final int PILOT_LINKS = 12;
    private static final double PILOT_BEND = 30;

    private Framing() {}

    /** Whether the settings' direction matters. */
    static boolean usesDirection(Settings settings) {
        return settings.guide().isEmpty() && settings.shape() != Shape.CLOSED;
    }

    static Frame frame(Source source, Settings settings, Workers workers) {
        if (usesDirection(settings)) {
            return source.grid(settings.direction());
        }
        List<Point> guide = settings.guide();
        if (guide.stream().distinct().count() > 1) {
            return alongGuide(source, settings);
        }
        Point centre = guide.isEmpty() ? source.middle() : guide.get(0);
        source.requireInside(centre);
        double toSide = source.reachFrom(centre);
        double farthest = Math.min(settings.distance().orElse(toSide), Math.sqrt(2) * toSide);
        RayFrame pilot = RayFrame.around(centre, farthest, Math.min(120, farthest / 3));
        double radius = settings.through().isEmpty()
                ? ringRadius(new Scene(source, pilot, workers), settings, workers)
                        .orElse(farthest / 2)
                : centre.distanceTo(settings.through().get(0));
        return RayFrame.around(
                centre, farthest, Math.max(radius, settings.links().orElse(0) / Math.PI / 2));
    }

    private static Frame alongGuide(Source source, Settings settings) {
        double size = (double) source.width + source.height;
        Point middle = source.middle();
        if (settings.guide().stream().anyMatch(point -> point.distanceTo(middle) > Math.min(LONGEST_GUIDE, 2 * size))) {
            throw new DetectionException("The guide lies far outside the image.");
        }
        double distance = Math.min(size, settings.distance().orElse(GUIDE_DISTANCE));
        Frame frame = Guide.frame(settings.guide(), distance, settings.shape() == Shape.CLOSED);
        if (frame.height() < 4) {
            throw new DetectionException("The guide is too short: it needs a length of at least 3 pixels.");
        }
        return frame;
    }

    private static Optional<Double> ringRadius(Scene scene, Settings settings, Workers workers) {
        Evidence evidence = Evidence.streamed(
                scene.frame.weighted(scene.response(Resolved.feature(settings), PILOT_SIGMA)),
                Resolved.saturation(settings));
        Bands bands = new Bands(scene.frame.width(), scene.frame.height(), PILOT_LINKS, 45);
        return new PathFinder(bands, new BendRule(PILOT_BEND, 0), workers)
                .full(evidence.saturated(), Collections.emptyList())
                .filter(path -> path.value() > 0)
                .map(Path::polyline)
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
