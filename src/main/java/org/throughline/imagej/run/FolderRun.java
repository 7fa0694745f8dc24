package org.throughline.imagej.run;

import ij.IJ;
import java.util.Collections;
import java.util.concurrent.CancellationException;
import org.throughline.workflow.batch.Batch;
import org.throughline.workflow.batch.BatchListener;
import org.throughline.workflow.batch.BatchProgress;
import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.io.ImageJOpener;

/** Runs a batch with ImageJ's openers, status bar and log. */
public final class FolderRun implements BatchListener {
    /** The menu label without its dots. */
    public static final String TITLE = "Process Folder";

    private final StatusProgress status;

    private FolderRun(StatusProgress status) {
        this.status = status;
    }

    /**
     * Traces the folder. A file that fails is logged, and the rest go on.
     *
     * @throws CancellationException after Esc; the finished images are kept
     */
    public static BatchReport run(FolderSettings settings) {
        settings.validate();
        BatchReport report;
        try (StatusProgress status = new StatusProgress(TITLE)) {
            report = Batch.run(
                    Collections.singletonList(settings.input),
                    new ImageJOpener(),
                    settings.batch,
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
        status.report(progress.fraction());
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
