package org.throughline.imagej.run;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.job.JobSettings;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;
import org.throughline.workflow.batch.BatchSettings;

/** Immutable settings of a batch, with the input that the command line takes as an argument. */
public final class FolderSettings {
    private static final Path NO_INPUT = Paths.get("");

    /** The options of {@code Process Folder...}. */
    public static final OptionLine<FolderSettings> OPTIONS =
            new OptionLine<>(table(), new FolderSettings(NO_INPUT, BatchSettings.of(JobSettings.defaults())));

    final Path input;
    final BatchSettings batch;

    private FolderSettings(Path input, BatchSettings batch) {
        this.input = input;
        this.batch = batch;
    }

    /**
     * Checks that both folders are named and that the options agree.
     *
     * @throws InvalidOptionException if not
     */
    public void validate() {
        if (input.equals(NO_INPUT) || !batch.job().output().isPresent()) {
            throw new InvalidOptionException("Choose input, the folder of images, and output, a folder for results.");
        }
        batch.job().validate();
    }

    private static OptionTable<FolderSettings> table() {
        List<Option<FolderSettings, ?>> options = new ArrayList<>();
        options.add(new Option<FolderSettings, Path>(
                "input",
                ValueType.text("a folder", Paths::get, Path::toString),
                settings -> settings.input,
                (old, input) -> new FolderSettings(input, old.batch),
                "The folder of images to trace."));
        for (Option<BatchSettings, ?> option : BatchSettings.options().options()) {
            options.add(
                    option.within(settings -> settings.batch, (old, batch) -> new FolderSettings(old.input, batch)));
        }
        return new OptionTable<>(options);
    }
}
