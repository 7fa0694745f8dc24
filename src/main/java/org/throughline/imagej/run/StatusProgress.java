package org.throughline.imagej.run;

import ij.IJ;
import org.throughline.detect.Progress;

/** Shows progress in ImageJ's status bar until it is closed, and cancels on Esc. */
public final class StatusProgress implements Progress, AutoCloseable {
    private final String title;

    /** Announces the work, and forgets an Esc that was meant for something earlier. */
    public StatusProgress(String title) {
        this.title = title;
        IJ.resetEscape();
        IJ.showStatus(title + "... (Esc cancels)");
    }

    @Override
    public void report(double fraction) {
        IJ.showProgress(fraction);
        IJ.showStatus(title + "... " + (int) (100 * fraction) + "% (Esc cancels)");
    }

    @Override
    public boolean isCancelled() {
        return IJ.escapePressed();
    }

    @Override
    public void close() {
        IJ.showProgress(1.0);
        IJ.showStatus("");
    }
}
