package org.throughline.imagej.run;

import ij.IJ;
import ij.Macro;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.throughline.detect.DetectionException;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.job.JobException;
import org.throughline.option.InvalidOptionException;
import org.throughline.workflow.batch.folder.BatchException;
import org.throughline.workflow.learn.LearningException;

/** Turns the failures that users can mend into messages. Any other exception is a defect and keeps its trace. */
public final class Failures {
    private static final String TITLE = "Throughline";

    private Failures() {}

    /** Runs work, and hands the message of a failure to {@code report}. */
    public static void explain(Runnable work, Consumer<String> report) {
        try {
            work.run();
        } catch (InvalidOptionException
                | DetectionException
                | JobException
                | BatchException
                | LearningException
                | CommandException failure) {
            report.accept(failure.getMessage());
        } catch (OutOfMemoryError full) {
            report.accept("ImageJ's " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory are used up. Close"
                    + " other images, crop this one, or allow more in Edit > Options > Memory & Threads.");
        }
    }

    /** Runs a menu command. A failure is shown, and stops the calling macro, as does cancelling. */
    public static void guard(Runnable command) {
        try {
            explain(command, message -> IJ.error(TITLE, wrap(message)));
        } catch (CancellationException | ThreadDeath cancelled) {
            // On Esc, ImageJ also stops a macro's thread by force.
            IJ.showStatus(TITLE + " cancelled");
            MacroCall.stopCaller();
        } catch (NoClassDefFoundError missing) {
            if (!String.valueOf(missing.getMessage()).startsWith("net/imglib2/")) {
                throw missing;
            }
            IJ.error(TITLE, "Throughline needs ImgLib2. Install it from the zip or with scripts/install.");
        }
    }

    /** Shows a message, and stops the macro or script that waits for a command on another thread. */
    public static void stopWaitingMacro(String message) {
        try {
            IJ.error(TITLE, wrap(message));
        } catch (RuntimeException unwinding) {
            // The macro is marked as ended. This is meant for its own thread, and here would be logged as a defect.
            if (!Macro.MACRO_CANCELED.equals(unwinding.getMessage())) {
                throw unwinding;
            }
        }
    }

    /** ImageJ's message windows break no lines, and would grow wider than the screen. */
    private static String wrap(String message) {
        return IJ.getInstance() == null ? message : message.replaceAll("(?=.{101})(.{40,100}) ", "$1\n");
    }
}
