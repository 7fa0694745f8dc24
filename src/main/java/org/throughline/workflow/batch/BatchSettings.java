package org.throughline.workflow.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.job.JobSettings;
import org.throughline.option.Fields;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;
import org.throughline.workflow.batch.folder.Shard;
import org.throughline.workflow.batch.input.NamePattern;

/** Immutable settings of a batch: the job for each image, with its output folder, and which files to run it on. */
public final class BatchSettings extends Fields.Values {
    private static final Fields<BatchSettings, BatchSettings> FIELDS = Fields.of(BatchSettings.class);

    static final Option<BatchSettings, Optional<Path>> SAVED = new Option<>(
            "settings",
            ValueType.path("a file"),
            settings -> Optional.empty(),
            (settings, file) ->
                    file.map(saved -> SettingsFile.read(saved, settings)).orElse(settings),
            "The settings.txt of an earlier run, to repeat it; other options override it.");
    static final Option<BatchSettings, Optional<Path>> ROI = FIELDS.option(
            "roi",
            ValueType.path("a file"),
            settings -> settings.roi,
            (copy, value) -> copy.roi = value,
            "An ImageJ .roi file, or a zip of one, that acts as every image's selection.");
    /** The folder to trace, for callers that take it as an option and not as an argument. */
    public static final Option<BatchSettings, Optional<Path>> INPUT = FIELDS.option(
            "input",
            ValueType.path("a folder"),
            BatchSettings::input,
            (copy, value) -> copy.input = value,
            "The folder of images to trace.");

    private static final List<Option<BatchSettings, ?>> FOLDER_OPTIONS = Collections.unmodifiableList(Arrays.asList(
            FIELDS.option(
                    "pattern",
                    ValueType.text(NamePattern.SYNTAX, NamePattern::new, String::valueOf),
                    settings -> settings.pattern,
                    (copy, value) -> copy.pattern = value,
                    "Which files of a folder to take, such as *.tif or day?/*_kymo.*; case does not matter."),
            FIELDS.option(
                    "subfolders",
                    ValueType.flag(),
                    settings -> settings.subfolders,
                    (copy, value) -> copy.subfolders = value,
                    "Also take the files in a folder's folders."),
            FIELDS.option(
                    "resume",
                    ValueType.flag(),
                    settings -> settings.resume,
                    (copy, value) -> copy.resume = value,
                    "Keep the results in the output folder whose image and settings are unchanged."),
            FIELDS.option(
                    "shard",
                    ValueType.text(Shard.SYNTAX, Shard::parse, String::valueOf),
                    settings -> settings.shard,
                    (copy, value) -> copy.shard = value,
                    "Do one share of the files, into a folder of its own; merge joins the shares.")));
    private static final OptionTable<BatchSettings> TABLE = table();

    private JobSettings job;
    private Optional<Path> input = Optional.empty();
    private Optional<Path> roi = Optional.empty();
    private NamePattern pattern = NamePattern.ANY;
    private boolean subfolders = true;
    private boolean resume;
    private Shard shard = Shard.WHOLE;

    private BatchSettings(JobSettings job) {
        this.job = job;
    }

    /** This job on every image in the inputs and their folders, from the start. */
    public static BatchSettings of(JobSettings job) {
        return new BatchSettings(job);
    }

    /** Every option: {@code settings}, those of the job, {@code roi}, then those that choose the files. */
    public static OptionTable<BatchSettings> options() {
        return TABLE;
    }

    /** A copy with one option given as text, as in {@code with("pattern", "*.tif")}. */
    public BatchSettings with(String option, String text) {
        return TABLE.named(option).parse(this, text);
    }

    /** What is done with each image. */
    public JobSettings job() {
        return job;
    }

    /** A copy with another {@link #job()}. */
    public BatchSettings withJob(JobSettings other) {
        return FIELDS.changed(this, copy -> copy.job = other);
    }

    /** The value of {@link #INPUT}. */
    public Optional<Path> input() {
        return input;
    }

    Optional<Path> roi() {
        return roi;
    }

    NamePattern pattern() {
        return pattern;
    }

    boolean subfolders() {
        return subfolders;
    }

    boolean resume() {
        return resume;
    }

    Shard shard() {
        return shard;
    }

    private static OptionTable<BatchSettings> table() {
        List<Option<BatchSettings, ?>> options = new ArrayList<>();
        options.add(SAVED);
        for (Option<JobSettings, ?> option : JobSettings.options().options()) {
            options.add(option.within(BatchSettings::job, BatchSettings::withJob));
        }
        options.add(ROI);
        options.addAll(FOLDER_OPTIONS);
        return new OptionTable<>(options);
    }
}
