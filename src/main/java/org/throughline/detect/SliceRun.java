package org.throughline.detect;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.throughline.compute.Workers;
import org.throughline.frame.Frame;
import org.throughline.geometry.Bands;

/** The detection in one slice, once nothing is left to choose. */
final class SliceRun {
    private static final String NOTHING_VARIES = "No curve: the image is constant across the direction of search.";

    private static final int MOST_CURVES = 100;

    private SliceRun() {}

    static Detection detect(Source source, Settings settings, Workers workers) {
        if (settings.shape() == Shape.PAGE) {
            return new PageOutline(source, settings, workers).detect();
        }
        Frame frame = Framing.frame(source, settings, workers);
        Scene scene = new Scene(source, frame, workers);
        List<String> notes = notes(scene, settings);
        if (!scene.varies()) {
            return new Detection(Collections.emptyList(), settings, Collections.singletonList(NOTHING_VARIES));
        }
        Search search = new Search(scene, settings, workers);
        List<Trace> traces = settings.shape() == Shape.FORK ? new ForkTracer(search).trace(notes) : successive(search);
        if (settings.shape() != Shape.FORK && traces.size() < settings.curves().orElse(0)) {
            notes.add("Only " + traces.size() + " of " + settings.curves().get() + " curves have room and evidence.");
        }
        double least = leastSignificance(settings);
        if (traces.removeIf(trace -> trace.significance < least) && traces.isEmpty()) {
            notes.add(String.format(Locale.ROOT, "No curve reaches a significance of %.1f.", least));
        }
        if (settings.ordered()) {
            traces.sort(Comparator.comparingDouble(Trace::position));
        }
        List<Curve> curves = new ArrayList<>();
        traces.forEach(trace -> curves.add(trace.toCurve(curves.size() + 1, frame)));
        return new Detection(curves, settings, notes);
    }

    static double leastSignificance(Settings settings) {
        return settings.minSignificance().orElse(settings.curves().isPresent() ? Double.NEGATIVE_INFINITY : Judge.REAL);
    }

    /** The curves that the settings ask for, judged if they ask for that. With auto, the last is the first to fail. */
    static List<Trace> successive(Search search) {
        Settings settings = search.settings;
        Tracer tracer = new Tracer(search);
        List<Trace> traces = new ArrayList<>();
        traces.add(tracer.next().orElseThrow(() -> unreachable(settings)));
        boolean counted = settings.curves().isPresent();
        int most = settings.curves().orElse(MOST_CURVES);
        boolean more = true;
        while (more && traces.size() < most && (counted || Judge.isObvious(search, traces.get(traces.size() - 1)))) {
            more = tracer.next().map(traces::add).isPresent();
        }
        if (settings.confidence()) {
            Judge judge = new Judge(search, traces);
            traces.forEach(judge::assess);
            double least = Math.max(0, leastSignificance(settings));
            while (more && traces.size() < most && traces.get(traces.size() - 1).significance >= least) {
                more = tracer.next().map(judge::assess).map(traces::add).isPresent();
            }
        }
        return traces;
    }

    /** Refuses links, pins and lengths that the scene has no room for. */
    static void requireFit(Scene scene, Settings settings) {
        Bands bands = Resolved.bands(settings.withLinks(settings.links().orElse(1)), scene.frame);
        scene.pins(settings.through());
        if (settings.minLength() > bands.height() - 1) {
            throw new DetectionException(String.format(
                    Locale.ROOT,
                    "min-length is %.0f pixels, but no curve can be longer than %d here.",
                    settings.minLength(),
                    bands.height() - 1));
        }
    }

    /** Warnings of what the user may not expect. */
    static List<String> notes(Scene scene, Settings settings) {
        requireFit(scene, settings);
        List<String> notes = new ArrayList<>();
        straightOnly(Resolved.bands(settings, scene.frame), settings.maxBend().get())
                .ifPresent(notes::add);
        if (scene.source.margins.isPresent()) {
            notes.add("Zero-filled margins were taken as missing evidence; keep-margins takes them as data.");
        }
        return notes;
    }

    private static Optional<String> straightOnly(Bands bands, double maxBend) {
        double finest = Math.toDegrees(Math.atan(1 / Math.floor(bands.meanRows())));
        if (bands.count() == 1 || maxBend >= finest) {
            return Optional.empty();
        }
        double rowsNeeded = Math.ceil(1 / Math.tan(Math.toRadians(maxBend)));
        return Optional.of(String.format(
                Locale.ROOT,
                "With %d links the smallest bend is %.2f degrees, so max-bend %s permits straight lines only. "
                        + "Lower links to %d, or raise max-bend.",
                bands.count(),
                finest,
                BigDecimal.valueOf(maxBend).stripTrailingZeros().toPlainString(),
                Math.max(1, (int) ((bands.height() - 1) / rowsNeeded))));
    }

    static DetectionException unreachable(Settings settings) {
        String obstacle = settings.through().isEmpty()
                ? "No curve fits into the region"
                : "The points are unreachable: no curve passes through all of them";
        return new DetectionException(obstacle + " within the limits on slope and bend. "
                + "Raise max-bend, links or max-slope, or check the direction.");
    }
}
