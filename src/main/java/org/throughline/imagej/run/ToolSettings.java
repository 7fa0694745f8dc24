package org.throughline.imagej.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.throughline.job.JobSettings;
import org.throughline.job.Table;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** Immutable settings of a job, and of where in ImageJ its results go. */
public final class ToolSettings {
    static final OptionTable<ToolSettings> OPTIONS = options();

    private final JobSettings job;
    private final boolean roiManager;
    private final boolean overlay;
    private final Set<Table> tables;

    ToolSettings(JobSettings job, boolean roiManager, boolean overlay, Set<Table> tables) {
        this.job = job;
        this.roiManager = roiManager;
        this.overlay = overlay;
        this.tables = Collections.unmodifiableSet(tables);
    }

    /** What to detect, measure and make. */
    public JobSettings job() {
        return job;
    }

    /** A copy with another {@link #job()}. */
    public ToolSettings withJob(JobSettings changed) {
        return new ToolSettings(changed, roiManager, overlay, tables);
    }

    boolean roiManager() {
        return roiManager;
    }

    /** Whether the curves are drawn in the overlay. */
    public boolean overlay() {
        return overlay;
    }

    /** The tables to add rows to. */
    public Set<Table> tables() {
        return tables;
    }

    private ToolSettings withTable(Table table, boolean shown) {
        Set<Table> changed = EnumSet.noneOf(Table.class);
        changed.addAll(tables);
        changed.remove(table);
        if (shown) {
            changed.add(table);
        }
        return new ToolSettings(job, roiManager, overlay, changed);
    }

    private static OptionTable<ToolSettings> options() {
        List<Option<ToolSettings, ?>> options = new ArrayList<>();
        for (Option<JobSettings, ?> option : JobSettings.options().options()) {
            options.add(option.within(ToolSettings::job, ToolSettings::withJob));
        }
        options.add(new Option<>(
                "roi-manager",
                ValueType.flag(),
                ToolSettings::roiManager,
                (old, value) -> new ToolSettings(old.job, value, old.overlay, old.tables),
                "Add each curve to the ROI Manager."));
        options.add(new Option<>(
                "overlay",
                ValueType.flag(),
                ToolSettings::overlay,
                (old, value) -> new ToolSettings(old.job, old.roiManager, value, old.tables),
                "Draw the curves in the image's overlay, with weak stretches dashed."));
        for (Table table : Table.values()) {
            options.add(new Option<>(
                    ValueType.word(table) + "-table",
                    ValueType.flag(),
                    settings -> settings.tables.contains(table),
                    (old, value) -> old.withTable(table, value),
                    "Add a row for " + table.row() + " to the table \"" + ResultTables.title(table) + "\"."));
        }
        return new OptionTable<>(options);
    }
}
