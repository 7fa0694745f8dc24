package org.throughline.imagej.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.detect.Curve;
import org.throughline.detect.Settings;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.SliceResult;
import org.throughline.option.Option;
import org.throughline.option.ValueType;

/** What a preview found and what {@code auto} chose for it, in words. */
final class PreviewSummary {
    private final ToolSettings asked;
    private final SliceResult result;
    private final Settings used;
    private final List<Option<Settings, ?>> chosen;
    private final Task task;
    private final List<Curve> kept;

    PreviewSummary(ToolSettings asked, SliceResult result) {
        this.asked = asked;
        this.result = result;
        this.used = result.detection().settings();
        this.task = Task.of(Settings.options(), used);
        this.kept = result.detection().curves().stream()
                .filter(asked.job().detection()::keeps)
                .collect(Collectors.toList());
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

    /** What was found and how sure it is, in everyday words, with the notes of the search. */
    String describe() {
        int dropped = result.detection().curves().size() - kept.size();
        String found = kept.isEmpty() ? "Found nothing" : "Found " + what(kept.size());
        List<String> lines = new ArrayList<>();
        lines.add((dropped == 0
                        ? found + "."
                        : "Keeping " + what(kept.size()) + ". The sliders drop " + dropped + ", drawn faintly.")
                + (kept.isEmpty() ? "" : certainty(kept) + gaps(kept)));
        lines.addAll(result.notes());
        return String.join("\n", lines);
    }

    /** The same for a search of a part of the image, whose notes need not hold for the whole. */
    String describePart() {
        return "Searching... So far " + what(kept.size()) + " in a part of the image.";
    }

    /** The same in the method's terms: the significance, and what {@code auto} chose. */
    String details() {
        List<String> sentences = new ArrayList<>();
        kept.stream()
                .mapToDouble(Curve::significance)
                .filter(significance -> !Double.isNaN(significance))
                .min()
                .ifPresent(least -> sentences.add(String.format(
                        Locale.ROOT, "Lowest significance %.1f (noise: under %.1f).", least, Curve.SIGNIFICANT)));
        if (choseAnything()) {
            sentences.add(chosen.stream()
                    .map(option -> option.macroKey() + "=" + option.format(used))
                    .collect(Collectors.joining(", ", "Auto chose ", ".")));
        }
        return String.join(" ", sentences);
    }

    private String what(int count) {
        if (task == Task.PAGE) {
            return "the page";
        }
        boolean named = !used.layers().isEmpty();
        String counted = count + " " + (named ? "border" : noun()) + (count == 1 ? "" : "s");
        if (task.findsMany() || task == Task.FRONT || named) {
            return counted;
        }
        String look = meaning("feature", used.feature())
                .map(words -> (count == 1 ? ": " : ", each ") + words)
                .orElse("");
        return counted
                + look
                + meaning("direction", used.direction())
                        .filter(words -> task != Task.OUTLINE)
                        .map(words -> ", running " + words)
                        .orElse("");
    }

    private String noun() {
        switch (task) {
            case TRACKS:
                return "track";
            case FILAMENTS:
                return "filament";
            case FRONT:
                return "front";
            case OUTLINE:
                return "outline";
            default:
                return "curve";
        }
    }

    private static Optional<String> meaning(String option, Enum<?> choice) {
        return Optional.of(ValueType.word(choice))
                .filter(word -> !word.equals("auto"))
                .flatMap(word -> OptionLabel.meaning(option, word))
                .map(words -> words.split(",")[0]);
    }

    private static String gaps(List<Curve> curves) {
        boolean dashed = curves.stream()
                .anyMatch(curve -> IntStream.range(0, curve.points().size()).anyMatch(curve::isWeak));
        return dashed ? " Dashes bridge gaps in the evidence." : "";
    }

    private static String certainty(List<Curve> curves) {
        if (curves.stream().anyMatch(curve -> Double.isNaN(curve.significance()))) {
            return "";
        }
        long doubtful = curves.stream()
                .filter(curve -> curve.significance() < Curve.SIGNIFICANT)
                .count();
        if (curves.size() == 1) {
            return doubtful == 0 ? " It stands out from the noise." : " It could be noise.";
        }
        return doubtful == 0 ? " All stand out from the noise." : " Of these, " + doubtful + " could be noise.";
    }
}
