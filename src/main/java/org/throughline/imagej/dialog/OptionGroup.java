package org.throughline.imagej.dialog;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;

/** The pages behind "More", and the sections of the help. */
public enum OptionGroup {
    FILES("Files", "input pattern subfolders resume settings roi shard"),
    BASICS("Basics", "preset shape direction feature sigma links max-bend curves"),
    CURVES("Curves", "ends min-length opening max-slope separation ordered min-significance"),
    PLACE("Place", "selection through guide seeds distance region exclude"),
    STACK("Stack", "channel slices frames max-motion"),
    TUNING("Tuning", "refine smoothness saturation bend-penalty keep-margins confidence threads"),
    MEASURE("Measure", "measure measure-channel pixel-size unit time-axis row-time time-unit pause-speed"),
    SHOW(
            "Show",
            "roi-manager overlay colour-by curves-table points-table distances-table tracks-table"
                    + " links-table runs-table track-summary-table"),
    OUTPUT("Output", "plots straightened straightened-width flattened histograms mask labels height-map output"),
    /** Whatever no other group names, so that a new option is never out of reach. */
    OTHER("Other", "");

    private final String title;
    private final List<String> names;

    OptionGroup(String title, String names) {
        this.title = title;
        this.names = Arrays.asList(names.split(" "));
    }

    String title() {
        return title;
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
