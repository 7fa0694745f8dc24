package org.throughline.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import org.throughline.workflow.batch.BatchListener;
import org.throughline.workflow.batch.BatchProgress;
import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.report.Notes;

/** All that the command line prints. Progress is one line that renews itself on a screen, and rare lines in a log. */
final class Terminal implements BatchListener {
    private static final int LINE_WIDTH = 79;

    private final PrintWriter out;
    private final PrintWriter err;
    // Set by the script: Java cannot tell whether standard error is a screen.
    private final boolean screen = Boolean.getBoolean("throughline.screen");
    private final long interval = TimeUnit.MILLISECONDS.toNanos(screen ? 250 : 5_000);

    private long lastProgress = System.nanoTime();
    private boolean progressShown;
    private boolean quiet;

    Terminal(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    void hush() {
        quiet = true;
    }

    void say(String line) {
        if (!quiet) {
            print(out, line);
        }
    }

    /** Says a batch's summary. False if an image failed. */
    boolean conclude(BatchReport report) {
        say(report.summary());
        return report.failures().isEmpty();
    }

    void error(String message) {
        print(err, "Error: " + message);
    }

    @Override
    public synchronized void progress(BatchProgress progress) {
        if (quiet || System.nanoTime() - lastProgress < interval) {
            return;
        }
        lastProgress = System.nanoTime();
        String line = printable(progress.toString());
        if (screen) {
            err.print("\r\u001B[K" + line.substring(0, Math.min(line.length(), LINE_WIDTH)));
            err.flush();
            progressShown = true;
        } else {
            err.println(line);
        }
    }

    @Override
    public void noted(String image, String note) {
        if (!quiet) {
            print(
                    err,
                    (Notes.isWarning(note) ? Notes.WARNING : "Note: ") + image + ": "
                            + note.replace(Notes.WARNING, ""));
        }
    }

    @Override
    public void failed(String image, String cause) {
        error(image + ": " + cause);
    }

    private synchronized void print(PrintWriter stream, String line) {
        if (progressShown) {
            err.print("\r\u001B[K");
            err.flush();
            progressShown = false;
        }
        stream.println(printable(line));
    }

    /** A file's name must not break a line or steer the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
