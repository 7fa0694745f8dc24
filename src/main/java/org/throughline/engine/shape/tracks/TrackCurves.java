package org.throughline.engine.shape.tracks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.Mask;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.tracking.Blinks;
import org.throughline.engine.tracking.SpeedLimits;
import org.throughline.engine.tracking.Spot;
import org.throughline.engine.tracking.Track;
import org.throughline.engine.tracking.TrackSignificance;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** Makes of tracks the curves that a plan asks for: inside the region, long enough, distinct and judged. */
final class TrackCurves {
    private final FramedImage image;
    private final Plan plan;
    private final SpeedLimits limits;
    private final Workers workers;

    TrackCurves(FramedImage image, Plan plan, SpeedLimits limits, Workers workers) {
        this.workers = workers;
        this.image = image;
        this.plan = plan;
        this.limits = limits;
    }

    /** The pinned track first, then the best. */
    List<ImageCurve> of(List<Track> tracks, List<String> notes) {
        List<Track> wanted = tracks.stream()
                .flatMap(track -> inRegion(track).stream())
                .flatMap(track -> withinGaps(track).stream())
                .filter(track -> track.size() > 1)
                .filter(track -> track.isPinned()
                        || TrackSignificance.of(track.logLikelihoodRatio()) >= plan.request.minSignificance)
                .sorted(Comparator.comparingDouble(
                        track -> track.isPinned() ? Double.NEGATIVE_INFINITY : -track.logLikelihoodRatio()))
                .collect(Collectors.toList());
        List<Track> kept = distinct(wanted);
        TrackPopulation population = new TrackPopulation(kept);
        if (plan.request.minSignificance >= ConfidenceEstimator.SIGNIFICANT && kept.removeAll(population.stripes())) {
            notes.add("Dim, standing stripes were taken for ground. A min-significance below "
                    + ConfidenceEstimator.SIGNIFICANT + " keeps them as tracks.");
        }
        Crowding.warning(kept).ifPresent(notes::add);
        List<FramedCurve> curves = workers.map(kept.size(), (i, share) -> curve(kept.get(i)));
        score(curves);

        return IntStream.range(0, kept.size())
                .mapToObj(i -> described(curves.get(i).inImage(image.frame), kept.get(i), population))
                .collect(Collectors.toList());
    }

    /** Adds what the filters judge. */
    private static ImageCurve described(ImageCurve curve, Track track, TrackPopulation population) {
        curve.brightness = population.brightness(track);
        curve.extent = track.size() - 1;
        curve.speed = track.meanSpeed();
        curve.pinned = track.isPinned();
        curve.brief = track.size() < TrackPopulation.FEWEST_ROWS;

        return curve;
    }

    private List<Track> withinGaps(Track track) {
        return track.isPinned() || Double.isInfinite(plan.request.maxGap)
                ? Collections.singletonList(track)
                : new Blinks(track).partedAt(plan.request.maxGap);
    }

    /** The stretches inside the region. Rows that it excludes from side to side are bridged. */
    private List<Track> inRegion(Track track) {
        Mask region = image.region.orElse(null);
        List<Track> stretches = new ArrayList<>();
        int from = -1;
        int until = -1;
        for (int i = 0; i <= track.size(); i++) {
            Spot spot = i < track.size() ? track.spots.get(i) : null;
            if (spot != null && (region == null || region.contains(inFrame(spot.x), spot.y))) {
                from = from < 0 ? i : from;
                until = i + 1;
            } else if (from >= 0 && (spot == null || !region.isEmpty(spot.y))) {
                stretches.add(track.part(from, until));
                from = -1;
            }
        }
        return stretches;
    }

    /** Without those that never leave a better one by the separation. */
    private List<Track> distinct(List<Track> tracks) {
        List<List<Spot>> rows = Stream.<List<Spot>>generate(ArrayList::new)
                .limit(image.frame.height())
                .collect(Collectors.toList());
        List<Track> kept = new ArrayList<>();
        for (Track track : tracks) {
            if (track.spots.stream()
                    .anyMatch(spot -> rows.get(spot.y).stream()
                            .allMatch(other -> Math.abs(other.x - spot.x) >= plan.request.separation))) {
                kept.add(track);
                track.spots.forEach(spot -> rows.get(spot.y).add(spot));
            }
        }
        return kept;
    }

    private FramedCurve curve(Track track) {
        int first = track.first().y;
        int last = track.last().y;
        float[] path = path(track);
        Polyline dense = Polyline.dense(first, last, y -> inFrame(path[y - first]));
        int[] vertices = IntStream.rangeClosed(first, last)
                .filter(y -> y == first
                        || y == last
                        || y % limits.linkRows == 0
                        || track.spots.get(y - first).isPinned())
                .toArray();
        FramedCurve curve = new FramedCurve();
        curve.pixels = dense.withX(vertex -> Math.round(dense.x(vertex)));
        curve.polyline =
                new Polyline(vertices, vertex -> (plan.refine.vertices ? dense : curve.pixels).at(vertices[vertex]));
        curve.line = plan.refine.centreline ? dense : curve.polyline;
        curve.significance = TrackSignificance.of(track.logLikelihoodRatio());
        curve.support = new Blinks(track).support();
        curve.uncertainty = track.spots.stream()
                .mapToDouble(spot -> Math.sqrt(spot.variance))
                .toArray();
        return curve;
    }

    /** The fitted path, averaged further only if a smoothness is given. */
    private float[] path(Track track) {
        float[] xs = new float[track.size()];
        float[] weights = new float[xs.length];
        for (int i = 0; i < xs.length; i++) {
            Spot spot = track.spots.get(i);
            weights[i] = spot.isPinned() && plan.refine.smoothness > 0 ? 1e3f * xs.length : 1;
            xs[i] = weights[i] * (float) spot.x;
        }
        return plan.refine.smoothness > 0
                ? new Gaussian(Math.min(xs.length, plan.refine.smoothness)).localLinear(xs, weights)
                : xs;
    }

    private double inFrame(double x) {
        return Math.max(0, Math.min(image.frame.width() - 1, x));
    }

    /** Sums the filter's response along the curves, as for every other figure. */
    private void score(List<FramedCurve> curves) {
        RowImage response = plan.evidence.response.of(image.channels, plan.evidence.sigma);
        double offset = plan.evidence.response.offset(image.level());
        float[][] rows = new float[response.height()][];
        workers.forEach(rows.length, y -> {
            rows[y] = new float[response.width()];
            response.read(y, rows[y]);
        });
        for (FramedCurve curve : curves) {
            for (int y = curve.pixels.firstRow(); y <= curve.pixels.lastRow(); y++) {
                float value = rows[y][(int) curve.pixels.at(y)];
                curve.score += offset + (Float.isNaN(value) ? 0 : value);
            }
        }
    }
}
