package org.throughline.imagej.run;

import ij.IJ;
import java.util.Collections;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.job.JobSettings;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.OptionTable;
import org.throughline.workflow.batch.Batch;
import org.throughline.workflow.batch.BatchListener;
import org.throughline.workflow.batch.BatchProgress;
import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.batch.BatchSettings;
import org.throughline.workflow.io.opener.ImageJOpener;

/** Runs a batch with ImageJ's openers, status bar and log. */
public final class FolderRun implements BatchListener {
    /** The menu label without its dots. */
    public static final String TITLE = "Process Folder";

    /** The options of a batch, with the input that the command line takes as an argument. */
    public static final OptionLine<BatchSettings> OPTIONS = new OptionLine<>(
            new OptionTable<>(Stream.concat(Stream.of(BatchSettings.INPUT), BatchSettings.options().options().stream())
                    .collect(Collectors.toList())),
            BatchSettings.of(JobSettings.defaults()));

    private final StatusProgress status;

    private FolderRun(StatusProgress status) {
        this.status = status;
    }

    /**
     * Checks that both folders are named and that the options agree.
     *
     * @throws InvalidOptionException if not
     */
    public static void validate(BatchSettings settings) {
        if (!settings.input().isPresent() || !settings.job().output().isPresent()) {
            throw new InvalidOptionException("Choose input, the folder of images, and output, a folder for results.");
        }
        settings.job().validate();
    }

    /**
     * Traces the folder. A file that fails is logged, and the rest go on.
     *
     * @throws CancellationException after Esc; the finished images are kept
     */
    public static BatchReport run(BatchSettings settings) {
        validate(settings);
        BatchReport report;
        try (StatusProgress status = new StatusProgress(TITLE)) {
            report = Batch.run(
                    Collections.singletonList(settings.input().get()),
                    new ImageJOpener(),
                    settings,
                    new FolderRun(status));
        }
        IJ.log("Throughline: " + report.summary());
        if (report.isCancelled()) {
            throw new CancellationException();
        }
        return report;
    }

    @Override
    public void progress(BatchProgress progress) {
        IJ.showProgress(progress.fraction());
        IJ.showStatus(progress.toString());
    }

    @Override
    public void noted(String image, String note) {
        ResultDisplay.log(image, note);
    }

    @Override
    public void failed(String image, String cause) {
        ResultDisplay.log(image, "Failed. " + cause);
    }

    @Override
    public boolean isCancelled() {
        return status.isCancelled();
    }
}
