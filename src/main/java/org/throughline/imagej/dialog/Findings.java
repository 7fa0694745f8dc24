package org.throughline.imagej.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.throughline.detect.Curve;
import org.throughline.detect.Settings;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.SliceResult;
import org.throughline.option.Option;

/** What a preview found and what {@code auto} chose for it, in words. */
final class Findings {
    private final ToolSettings asked;
    private final SliceResult result;
    private final Settings used;
    private final List<Option<Settings, ?>> chosen;

    Findings(ToolSettings asked, SliceResult result) {
        this.asked = asked;
        this.result = result;
        this.used = result.detection().settings();
        this.chosen = Settings.options().options().stream()
                .filter(option -> option.format(asked.job().detection()).equals("auto"))
                .filter(option -> !option.format(used).equals("auto"))
                .collect(Collectors.toList());
    }

    boolean choseAnything() {
        return !chosen.isEmpty();
    }

    ToolSettings settingsWithChoices() {
        Settings fixed = asked.job().detection();
        for (Option<Settings, ?> option : chosen) {
            fixed = option.parse(fixed, option.format(used));
        }
        return asked.withJob(asked.job().withDetection(fixed));
    }

    String describe() {
        List<String> lines = new ArrayList<>();
        List<Curve> curves = result.detection().curves();
        String significance = curves.stream()
                .filter(curve -> !Double.isNaN(curve.significance()))
                .map(curve -> String.format(Locale.ROOT, "%.1f", curve.significance()))
                .collect(Collectors.joining(", "));
        lines.add("Found " + curves.size() + (curves.size() == 1 ? " curve" : " curves")
                + (significance.isEmpty() ? "." : ", significance " + significance + " (noise: under 5)."));
        lines.addAll(result.notes());
        if (choseAnything()) {
            lines.add(chosen.stream()
                    .map(option -> option.macroKey() + "=" + option.format(used))
                    .collect(Collectors.joining(", ", "Auto chose ", ".")));
        }
        return String.join("\n", lines);
    }
}
