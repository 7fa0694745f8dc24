package org.throughline.detect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.shape.layers.LayerSpec;

/** The immutable result for one slice. */
public final class Detection {
    private final List<Curve> curves;
    private final Settings settings;
    private final List<String> notes;

    Detection(List<ImageCurve> found, Settings settings, List<String> notes) {
        List<Curve> numbered = new ArrayList<>();
        found.stream()
                .filter(curve -> settings.keeps(new Curve(0, curve)))
                .forEach(curve -> numbered.add(new Curve(numbered.size() + 1, curve)));
        List<String> allNotes = new ArrayList<>(notes);
        if (numbered.isEmpty() && !found.isEmpty()) {
            allNotes.add("Every curve that was found falls short of min-length, min-brightness or min-speed.");
        }
        this.curves = Collections.unmodifiableList(numbered);
        this.settings = settings;
        this.notes = Collections.unmodifiableList(allNotes);
    }

    private Detection(List<Curve> drawn, Settings settings) {
        this.curves = Collections.unmodifiableList(new ArrayList<>(drawn));
        this.settings = settings;
        this.notes = Collections.emptyList();
    }

    /** {@linkplain Curve#drawn Drawn curves}, to be measured as if these settings had found them. */
    public static Detection of(List<Curve> drawn, Settings settings) {
        List<Curve> curves = new ArrayList<>(drawn);
        if (!settings.layers().isEmpty()) {
            LayerSpec layers = LayerSpec.parse(settings.layers());
            curves.replaceAll(curve -> curve.asBorderOf(layers));
        }
        return new Detection(curves, settings);
    }

    /** The curves in the order of their numbers. If there is none, a note says why. */
    public List<Curve> curves() {
        return curves;
    }

    /**
     * The settings with the values that {@code auto} chose for direction, feature, sigma, links, bend, slope and
     * saturation. Given back to the detector, they give the same curves.
     */
    public Settings settings() {
        return settings;
    }

    /** Warnings for the user, each a sentence or two. */
    public List<String> notes() {
        return notes;
    }
}
