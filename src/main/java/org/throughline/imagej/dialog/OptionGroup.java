package org.throughline.imagej.dialog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.throughline.job.Table;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** The pages behind "More", and the sections of the help. */
public enum OptionGroup {
    FILES("Files", "input pattern subfolders resume settings roi shard"),
    BASICS("Basics", "preset shape direction feature sigma links max-bend curves model"),
    CURVES("Curves", "ends opening max-slope separation ordered layers layer-scale min-significance"),
    FILTERS("Filters", String.join(" ", Task.FILTERS)),
    PLACE("Place", "selection through guide seeds distance region exclude"),
    STACK("Stack", "channel slices frames max-motion"),
    TUNING("Tuning", "refine smoothness saturation bend-penalty keep-margins confidence threads"),
    MEASURE("Measure", "measure measure-channel pixel-size unit time-axis row-time time-unit pause-speed"),
    SHOW("Show", "roi-manager overlay colour-by"),
    TABLES(
            "Tables",
            Arrays.stream(Table.values())
                    .map(table -> ValueType.word(table) + "-table")
                    .collect(Collectors.joining(" "))),
    OUTPUT("Output", "plots straightened straightened-width flattened histograms mask labels height-map output"),
    /** Whatever no other group names, so that a new option is never out of reach. */
    OTHER("Other", "");

    private static final int ROWS_OF_A_PAGE = 10;

    private final String title;
    private final List<String> names;

    OptionGroup(String title, String names) {
        this.title = title;
        this.names = Arrays.asList(names.split(" "));
    }

    String title() {
        return title;
    }

    /** Some options of a table by the titles of their groups, or under one title if they are few. */
    static <S> Map<String, List<Option<S, ?>>> sections(OptionTable<S> table, Predicate<Option<S, ?>> wanted) {
        boolean few = table.options().stream().filter(wanted).count() <= ROWS_OF_A_PAGE;
        Map<String, List<Option<S, ?>>> sections = new LinkedHashMap<>();
        for (OptionGroup group : values()) {
            group.of(table).stream()
                    .filter(wanted)
                    .forEach(option -> sections.computeIfAbsent(
                                    few ? "Options" : group.title, title -> new ArrayList<>())
                            .add(option));
        }
        return sections;
    }

    /** The group's options among those of a table, in the group's order. */
    public <S> List<Option<S, ?>> of(OptionTable<S> table) {
        return table.options().stream()
                .filter(option -> groupOf(option.name()) == this)
                .sorted((one, other) -> names.indexOf(one.name()) - names.indexOf(other.name()))
                .collect(Collectors.toList());
    }

    private static OptionGroup groupOf(String name) {
        return Arrays.stream(values())
                .filter(group -> group.names.contains(name))
                .findFirst()
                .orElse(OTHER);
    }
}
