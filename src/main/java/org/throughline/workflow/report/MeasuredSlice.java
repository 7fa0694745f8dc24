package org.throughline.workflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.detect.Curve;
import org.throughline.detect.Detection;
import org.throughline.detect.Direction;
import org.throughline.detect.Feature;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.numeric.Workers;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.Photometry;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.ScaledPath;
import org.throughline.workflow.measure.Spacing;
import org.throughline.workflow.measure.Width;
import org.throughline.workflow.measure.front.Front;
import org.throughline.workflow.measure.network.Junction;

/** The curves of one slice with their measurements, which are made when they are first asked for. */
public final class MeasuredSlice {
    private static final Set<Feature> EDGES =
            EnumSet.of(Feature.EDGE, Feature.RISING, Feature.FALLING, Feature.GRADIENT);

    /** How many of its pixels the selection and the regions left to search. */
    public final long searchedPixels;

    final Origin origin;
    final ReportSettings contents;
    final Ruler units;
    final int number;
    final Detection detection;

    private final Map<Curve, Motion> motions = new ConcurrentHashMap<>();
    private List<MeasuredCurve> curves;
    private Map<Curve, Front> fronts;
    private List<Junction> junctions;
    private Map<MeasuredCurve, Spacing> spacings;

    /** The slice with this number, from 1. */
    public MeasuredSlice(
            Origin origin, ReportSettings contents, Ruler units, int number, Detection detection, long searchedPixels) {
        this.searchedPixels = searchedPixels;
        this.origin = origin;
        this.contents = contents;
        this.units = units;
        this.number = number;
        this.detection = detection;
    }

    /** Measures now, while the image is surely open. */
    public void measure() {
        measure(Progress.SILENT);
    }

    /** The same with progress, for thousands of curves take seconds. */
    public void measure(Progress progress) {
        curves(progress);
        fronts();
    }

    /** What the measurements had to guess. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        fronts().values()
                .forEach(front ->
                        front.warning().filter(text -> !warnings.contains(text)).ifPresent(warnings::add));
        return warnings;
    }

    List<MeasuredCurve> curves() {
        return curves(Progress.SILENT);
    }

    private synchronized List<MeasuredCurve> curves(Progress progress) {
        if (curves == null) {
            boolean read = !detection.curves().isEmpty() && (contents.intensity || contents.width || measuresMotion());
            Pixels pixels = read ? origin.pixels.apply(number) : null;
            Photometry spots = read && measuresMotion() ? new Photometry(paths(), pixels, units.scale) : null;
            List<Pixels> channels = spots == null ? null : origin.channels.apply(number);
            MeasuredCurve[] measured = new MeasuredCurve[detection.curves().size()];
            int threads = detection.settings().threads().orElseGet(Runtime.getRuntime()::availableProcessors);
            Workers.of(threads, progress::isCancelled).forEach(measured.length, i -> {
                measured[i] = new MeasuredCurve(this, detection.curves().get(i), pixels, spots, channels);
                progress.report((i + 1.0) / measured.length);
            });
            curves = Arrays.asList(measured);
        }
        return curves;
    }

    /** The distances from each curve to the next. */
    synchronized Map<MeasuredCurve, Spacing> spacings() {
        if (spacings == null) {
            spacings = new HashMap<>();
            if (contents.measuresDistance() && detection.curves().size() > 1) {
                Spacing.between(paths(), axis()).forEach(pair -> spacings.put(curves().get(pair.from()), pair));
            }
        }
        return spacings;
    }

    /** The phases of each open curve, if the curves are fronts and their motion is measured. */
    synchronized Map<Curve, Front> fronts() {
        if (fronts == null) {
            List<Curve> open = detection.curves().stream()
                    .filter(curve -> measuresFronts() && !curve.isClosed())
                    .collect(Collectors.toList());
            Feature feature = detection.settings().feature();
            List<Front> measured = open.isEmpty()
                    ? Collections.emptyList()
                    : Front.of(
                            open.stream().map(this::pathOf).collect(Collectors.toList()),
                            open.stream().map(curve -> motionOf(curve).get()).collect(Collectors.toList()),
                            origin.pixels.apply(number),
                            units.scale.timeAxis(),
                            Optional.of(feature == Feature.BRIGHT).filter(bright -> bright || feature == Feature.DARK));
            fronts = new LinkedHashMap<>();
            open.forEach(curve -> fronts.put(curve, measured.get(fronts.size())));
        }
        return fronts;
    }

    /** Where the curves meet, if they are filaments and their geometry is measured. */
    synchronized List<Junction> junctions() {
        if (junctions == null) {
            junctions = measuresNetwork() ? Junction.among(paths()) : Collections.emptyList();
        }
        return junctions;
    }

    ScaledPath pathOf(Curve curve) {
        return new ScaledPath(curve.points(), curve.isClosed(), units.scale);
    }

    ScaledPath polylineOf(Curve curve) {
        return new ScaledPath(curve.polyline(), curve.isClosed(), units.scale);
    }

    List<ScaledPath> paths() {
        return detection.curves().stream().map(this::pathOf).collect(Collectors.toList());
    }

    Width widthOf(Curve curve, Pixels pixels) {
        return Width.of(pathOf(curve), pixels, isEdge(curve));
    }

    Feature featureOf(Curve curve) {
        return curve.feature().orElse(detection.settings().feature());
    }

    boolean isEdge(Curve curve) {
        return contents.hasFronts() || EDGES.contains(featureOf(curve));
    }

    boolean measuresMotion() {
        return contents.motion && units.scale.isKymograph();
    }

    boolean measuresFronts() {
        return contents.hasFronts() && measuresMotion();
    }

    boolean measuresNetwork() {
        return contents.hasFilaments() && contents.geometry;
    }

    /** A track's runs and pauses, which need no pixels; empty for any other curve. */
    Optional<Motion> motionOf(Curve curve) {
        if (!units.scale.isKymograph() || curve.isClosed()) {
            return Optional.empty();
        }
        return Optional.of(motions.computeIfAbsent(
                curve,
                first -> contents.hasFronts()
                        ? Motion.ofFront(pathOf(curve), polylineOf(curve), contents.pauseSpeed)
                        : new Motion(pathOf(curve), polylineOf(curve), contents.pauseSpeed)));
    }

    Stream<Motion> motions() {
        return curves().stream().filter(track -> track.motion.isPresent()).map(track -> track.motion.get());
    }

    /** The axis along which the curves are compared: that of time, or that of the search. */
    CurveAxis axis() {
        if (units.scale.isKymograph()) {
            return units.scale.timeAxis();
        }
        if (!hasDirection()) {
            return CurveAxis.FREE;
        }
        return detection.settings().direction() == Direction.HORIZONTAL ? CurveAxis.HORIZONTAL : CurveAxis.VERTICAL;
    }

    /** Whether the search ran along an axis of the image. */
    boolean hasDirection() {
        Settings chosen = detection.settings();
        return chosen.guide().isEmpty()
                && EnumSet.of(Shape.LINE, Shape.FORK, Shape.FRONT).contains(chosen.shape());
    }
}
