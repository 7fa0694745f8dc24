package org.throughline.workflow.report;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.detect.Curve;
import org.throughline.detect.Detection;
import org.throughline.detect.Direction;
import org.throughline.detect.Feature;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Diffusion;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.ScaledPath;
import org.throughline.workflow.measure.Spacing;
import org.throughline.workflow.measure.Width;

/** The curves of one slice with their measurements, which are made when they are first asked for. */
public final class MeasuredSlice {
    private static final Set<Feature> EDGES =
            EnumSet.of(Feature.EDGE, Feature.RISING, Feature.FALLING, Feature.GRADIENT);

    final Origin origin;
    final Contents contents;
    final Ruler units;
    final int number;
    final Detection detection;

    private List<MeasuredCurve> curves;
    private Map<MeasuredCurve, Spacing> spacings;

    /** The slice with this number, from 1. */
    public MeasuredSlice(Origin origin, Contents contents, Ruler units, int number, Detection detection) {
        this.origin = origin;
        this.contents = contents;
        this.units = units;
        this.number = number;
        this.detection = detection;
    }

    /** Measures now, while the image is surely open. */
    public void measure() {
        curves();
    }

    synchronized List<MeasuredCurve> curves() {
        if (curves == null) {
            boolean read = !detection.curves().isEmpty() && (contents.intensity || contents.width || measuresMotion());
            Pixels pixels = read ? origin.pixels.apply(number) : null;
            Diffusion spots = read && measuresMotion() ? new Diffusion(paths(), pixels, units.scale) : null;
            MeasuredCurve[] measured = new MeasuredCurve[detection.curves().size()];
            int threads = detection.settings().threads().orElseGet(Runtime.getRuntime()::availableProcessors);
            int lanes = Math.min(threads, measured.length);
            IntStream.range(0, lanes).parallel().forEach(lane -> {
                for (int i = lane; i < measured.length; i += lanes) {
                    measured[i] = new MeasuredCurve(this, detection.curves().get(i), pixels, spots);
                }
            });
            curves = Arrays.asList(measured);
        }
        return curves;
    }

    /** The distances from each curve to the next. */
    synchronized Map<MeasuredCurve, Spacing> spacings() {
        if (spacings == null) {
            spacings = new HashMap<>();
            if (contents.distance && detection.curves().size() > 1) {
                Spacing.between(paths(), course()).forEach(pair -> spacings.put(curves().get(pair.from()), pair));
            }
        }
        return spacings;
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
        return EDGES.contains(featureOf(curve));
    }

    boolean measuresMotion() {
        return contents.motion && units.scale.isKymograph();
    }

    /** A track's runs and pauses, which need no pixels; empty for any other curve. */
    Optional<Motion> motionOf(Curve curve) {
        return units.scale.isKymograph() && !curve.isClosed()
                ? Optional.of(new Motion(pathOf(curve), polylineOf(curve), contents.pauseSpeed))
                : Optional.empty();
    }

    Stream<Motion> motions() {
        return curves().stream().filter(track -> track.motion.isPresent()).map(track -> track.motion.get());
    }

    /** The axis along which the curves are compared: that of time, or that of the search. */
    CurveAxis course() {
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
        return chosen.guide().isEmpty() && (chosen.shape() == Shape.LINE || chosen.shape() == Shape.FORK);
    }
}
