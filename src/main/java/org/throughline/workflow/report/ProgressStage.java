package org.throughline.workflow.report;

import org.throughline.detect.Progress;

/** A part of some work, whose progress from 0 to 1 takes the whole from one fraction to another, and never back. */
public final class ProgressStage implements Progress {
    private final Progress whole;
    private final double from;
    private final double to;
    private double done = -1;

    /** A stage without length only asks whether to stop. */
    public ProgressStage(Progress whole, double from, double to) {
        this.whole = whole;
        this.from = from;
        this.to = to;
    }

    /** One of so many equal parts, from 0. */
    public static Progress nth(Progress whole, int index, int count) {
        return new ProgressStage(whole, (double) index / count, (index + 1.0) / count);
    }

    @Override
    public synchronized void report(double fraction) {
        if (to > from && fraction > done) {
            done = fraction;
            whole.report(fraction < 1 ? from + fraction * (to - from) : to);
        }
    }

    @Override
    public boolean isCancelled() {
        return whole.isCancelled();
    }
}
