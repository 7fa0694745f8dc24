package org.throughline.imagej.dialog;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.throughline.detect.Settings;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;

/**
 * What someone is tracing. A task is no option of its own: choosing one sets options, and the options tell the task.
 * So macros and remembered settings need not know of it.
 */
enum Task {
    LINE("A line", "", "", "One filament, crack or track, brighter or darker than what is round it."),
    FILAMENTS(
            "Filaments",
            "shape=filaments junctions-table=true filament-summary-table=true",
            "direction curves",
            "Every fibre, root, vessel or crack, in any direction and through crossings."),
    EDGE("An edge", "feature=edge", "", "The border between two regions, such as a skyline."),
    LAYERS(
            "Layers",
            "ordered=true curves=2 distances-table=true",
            "",
            "Borders that lie side by side and never cross. Say how many there are."),
    TRACKS(
            "Many tracks",
            "preset=tracks tracks-table=true runs-table=true track-summary-table=true",
            "",
            "Every track of a kymograph. Direction is that of time; units are under More > Measure."),
    FRONT(
            "A front",
            "preset=front phases-table=true front-summary-table=true",
            "",
            "The moving tip or border in a kymograph, or with How many 2 both ends. Direction is that of time."),
    OUTLINE(
            "An outline",
            "shape=closed",
            "direction",
            "The border of a cell or another object. Click inside each with the multi-point tool."),
    PAGE("A page", "shape=page", "direction curves", "The four borders of a photographed sheet.");

    /** The options that are in view only for the tasks that use them. */
    static final List<String> FILTERS = Arrays.asList("min-brightness", "min-length", "min-speed", "max-gap");

    private static final List<String> GIVEN_BY_LAYERS = Arrays.asList("feature", "curves", "separation", "ordered");
    private static final List<String> EDGES = Arrays.asList("edge", "rising", "falling", "gradient");

    final String title;
    final String hint;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final List<String> unused;

    Task(String title, String values, String unused, String hint) {
        this.title = title;
        this.hint = hint;
        this.unused = Arrays.asList(unused.split(" "));
        for (String pair : values.isEmpty() ? new String[0] : values.split(" ")) {
            this.values.put(pair.split("=")[0], pair.split("=")[1]);
        }
    }

    /** The task that settings with a job's options describe. */
    static <S> Task of(OptionTable<S> table, S settings) {
        Function<String, String> value = name -> table.named(name).format(settings);
        switch (value.apply("shape")) {
            case "page":
                return PAGE;
            case "closed":
                return OUTLINE;
            case "front":
                return FRONT;
            case "filaments":
                return FILAMENTS;
            default:
                break;
        }
        if (value.apply("ordered").equals("true") || !value.apply("layers").isEmpty()) {
            return LAYERS;
        }
        if (value.apply("ends").equals("free") && value.apply("curves").equals("auto")) {
            return TRACKS;
        }
        return EDGES.contains(value.apply("feature")) ? EDGE : LINE;
    }

    /** Starts the search afresh for this task. Units, outputs and the like stay, unless the last task had set them. */
    <S> S applyTo(OptionLine<S> options, S settings) {
        Set<String> cleared = new HashSet<>(of(options.table(), settings).values.keySet());
        Settings.options().options().forEach(option -> cleared.add(option.name()));
        cleared.remove("threads");
        S fresh = settings;
        Map<String, String> wanted = new HashMap<>();
        for (Option<S, ?> option : options.table().options()) {
            if (cleared.contains(option.name())) {
                fresh = option.parse(fresh, option.format(options.defaults()));
            }
            // A batch writes every table, and has no options for them.
            if (values.containsKey(option.name())) {
                wanted.put(option.name(), values.get(option.name()));
            }
        }
        return options.table().parse(fresh, wanted);
    }

    /** Whether an option bears on the search. One that was set all the same counts, so that it can be taken back. */
    <S> boolean uses(Option<S, ?> option, OptionLine<S> options, S settings) {
        if (this == LAYERS && GIVEN_BY_LAYERS.contains(option.name())) {
            return options.table().named("layers").format(settings).isEmpty();
        }
        boolean idle = FILTERS.contains(option.name())
                ? !filtersBy(option.name(), options.table().named("ends").format(settings))
                : unused.contains(option.name());
        return !idle || !option.format(settings).equals(option.format(options.defaults()));
    }

    /** Whether it finds all that there are, to be chosen among by {@link Threshold}s. */
    boolean findsMany() {
        return this == TRACKS || this == FILAMENTS;
    }

    private boolean filtersBy(String option, String ends) {
        return option.equals("min-speed")
                ? this == TRACKS
                : findsMany() || option.equals("min-length") && ends.equals("free");
    }
}
