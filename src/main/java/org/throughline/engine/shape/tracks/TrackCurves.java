package org.throughline.engine.shape.tracks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.Mask;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.tracking.Blur;
import org.throughline.engine.tracking.Ranks;
import org.throughline.engine.tracking.SpeedLimits;
import org.throughline.engine.tracking.Spot;
import org.throughline.engine.tracking.Track;
import org.throughline.engine.tracking.TrackSignificance;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;

/** Makes of tracks the curves that a plan asks for: inside the region, long enough, distinct and judged. */
final class TrackCurves {
    /** Rows are pooled until a typical stretch has this support, so that gaps show as sharply as noise allows. */
    private static final double TYPICAL_SUPPORT = 6;

    private final FramedImage scene;
    private final Plan plan;
    private final SpeedLimits pace;

    TrackCurves(FramedImage scene, Plan plan, SpeedLimits pace) {
        this.scene = scene;
        this.plan = plan;
        this.pace = pace;
    }

    /** The pinned track first, then the best. */
    List<ImageCurve> of(List<Track> tracks) {
        List<Track> wanted = tracks.stream()
                .flatMap(track -> inRegion(track).stream())
                .filter(track -> track.size() > 1)
                .filter(track -> track.isPinned()
                        || TrackSignificance.of(track.logLikelihoodRatio()) >= plan.request.minSignificance)
                .sorted(Comparator.comparingDouble(
                        track -> track.isPinned() ? Double.NEGATIVE_INFINITY : -track.logLikelihoodRatio()))
                .collect(Collectors.toList());
        List<Track> kept = distinct(wanted);
        List<FramedCurve> curves = kept.stream().map(this::curve).collect(Collectors.toList());
        score(curves);
        double brightest = brightest(kept);
        return IntStream.range(0, kept.size())
                .mapToObj(i -> described(curves.get(i).inImage(scene.frame), kept.get(i), brightest))
                .collect(Collectors.toList());
    }

    /** Adds what the filters judge. */
    private static ImageCurve described(ImageCurve curve, Track track, double brightest) {
        curve.brightness = Math.min(1, height(track) / brightest);
        curve.extent = track.size() - 1;
        curve.speed = track.spots.stream()
                .mapToDouble(spot -> Math.abs(spot.speed))
                .average()
                .orElse(0);
        curve.pinned = track.isPinned();
        return curve;
    }

    private static double height(Track track) {
        return Ranks.of(track.spots.stream().mapToDouble(spot -> spot.height), 0.5);
    }

    /** The height above which tracks hold a tenth of all light, so that neither a speck nor a dim crowd sets it. */
    private static double brightest(List<Track> tracks) {
        List<Track> sorted = new ArrayList<>(tracks);
        sorted.sort(Comparator.comparingDouble(track -> -height(track)));
        double light = tracks.stream()
                        .mapToDouble(track -> height(track) * track.size())
                        .sum()
                / 10;
        for (Track track : sorted) {
            light -= height(track) * track.size();
            if (light <= 0) {
                return height(track);
            }
        }
        return 1;
    }

    /** The stretches inside the region. Rows that it excludes from side to side are bridged. */
    private List<Track> inRegion(Track track) {
        Mask region = scene.region.orElse(null);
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
                .limit(scene.frame.height())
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
        float[] course = course(track);
        Polyline dense = Polyline.dense(first, last, y -> inFrame(course[y - first]));
        int[] vertices = IntStream.rangeClosed(first, last)
                .filter(y -> y == first
                        || y == last
                        || y % pace.linkRows == 0
                        || track.spots.get(y - first).isPinned())
                .toArray();
        FramedCurve curve = new FramedCurve();
        curve.pixels = dense.withX(vertex -> Math.round(dense.x(vertex)));
        curve.polyline =
                new Polyline(vertices, vertex -> (plan.refine.vertices ? dense : curve.pixels).at(vertices[vertex]));
        curve.line = plan.refine.centreline ? dense : curve.polyline;
        curve.significance = TrackSignificance.of(track.logLikelihoodRatio());
        curve.support = support(track);
        curve.uncertainty = track.spots.stream()
                .mapToDouble(spot -> Math.sqrt(spot.variance))
                .toArray();
        return curve;
    }

    /** The fitted course, averaged further only if a smoothness is given. */
    private float[] course(Track track) {
        float[] xs = new float[track.size()];
        float[] weights = new float[xs.length];
        for (int i = 0; i < xs.length; i++) {
            Spot spot = track.spots.get(i);
            weights[i] = spot.isPinned() && plan.refine.smoothness > 0 ? 1e3f * xs.length : 1;
            xs[i] = weights[i] * (float) spot.x;
        }
        return plan.refine.smoothness > 0
                ? new Blur(Math.min(xs.length, plan.refine.smoothness)).lineThrough(xs, weights)
                : xs;
    }

    private double inFrame(double x) {
        return Math.max(0, Math.min(scene.frame.width() - 1, x));
    }

    private static double[] support(Track track) {
        double perRow = track.spots.stream()
                .mapToDouble(spot -> spot.height * spot.height * spot.heightPrecision)
                .average()
                .orElse(0);
        int reach = (int) Math.min(track.size(), Math.ceil(TYPICAL_SUPPORT * TYPICAL_SUPPORT / perRow / 2));
        double[] support = new double[track.size()];
        for (int i = 0; i < support.length; i++) {
            int from = Math.max(0, Math.min(i - reach, track.size() - 2 * reach - 1));
            double sum = 0;
            double precision = Double.MIN_NORMAL;
            for (Spot spot : track.spots.subList(from, Math.min(track.size(), from + 2 * reach + 1))) {
                sum += spot.measuredHeight * spot.heightPrecision;
                precision += spot.heightPrecision;
            }
            support[i] = sum / Math.sqrt(precision);
        }
        return support;
    }

    /** Sums the filter's response along the curves, as for every other figure. */
    private void score(List<FramedCurve> curves) {
        RowImage response = plan.evidence.response.of(scene.channels, plan.evidence.sigma);
        double offset = plan.evidence.response.offset(scene.level());
        float[] row = new float[response.width()];
        for (FramedCurve curve : curves) {
            for (int y = curve.pixels.firstRow(); y <= curve.pixels.lastRow(); y++) {
                response.read(y, row);
                float value = row[(int) curve.pixels.at(y)];
                curve.score += offset + (Float.isNaN(value) ? 0 : value);
            }
        }
    }
}
