package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.List;
import org.throughline.numeric.Workers;

/** Warns of lines that show in what the filaments leave: wider ones, the other polarity, or streaks. */
final class OverlookedLines {
    /** Lines that were not sought deserve a warning from this evidence, and this share of the filaments'. */
    private static final double MUCH = 50;

    private static final double NOTABLE_SHARE = 0.25;

    private OverlookedLines() {}

    static List<String> warnings(ScaleLevel residual, List<Filament> found, SearchArea area, Workers workers) {
        List<String> notes = new ArrayList<>();
        ScaleLevel second = residual.next();
        double traced = found.stream()
                        .mapToDouble(line -> line.evidence() * line.sigma())
                        .sum()
                / second.sigma;
        double least = MUCH + NOTABLE_SHARE * traced;
        if (LineSurvey.evidence(second.seeking(-second.sign), area, workers) > least) {
            String other = second.sign > 0 ? "dark" : "bright";
            notes.add("Warning: One polarity was traced, but " + other + " lines show too. feature=" + other
                    + " traces those.");
        }
        if (LineSurvey.evidence(residual.beyond(workers), area, workers) > MUCH) {
            notes.add(
                    "Warning: Some lines seem too wide for the scales that were searched. A larger sigma traces them.");
        }
        if (residual.noise.shape.isStreaky() || second.noise.shape.isStreaky()) {
            notes.add("Warning: Streaks that run one way all over the image were taken as noise. "
                    + "Faint filaments in that direction may be missing.");
        }
        return notes;
    }
}
