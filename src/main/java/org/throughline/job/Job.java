package org.throughline.job;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.util.function.Consumer;
import org.throughline.detect.Progress;

/**
 * Detects and measures curves in one image, and changes nothing in it.
 *
 * <p>A job notes the image's position, selection and calibration when it is made, so it may then run on any thread.
 * Its methods throw {@link JobException}, {@link org.throughline.option.InvalidOptionException} or {@link
 * org.throughline.detect.DetectionException} with a message for users, and {@link
 * java.util.concurrent.CancellationException} when cancelled.
 */
public final class Job {
    private Job() {}

    /** A job whose tables call the image by its title. */
    public static Job of(ImagePlus image, JobSettings settings) {
        throw new UnsupportedOperationException();
    }

    /** A job whose tables call the image {@code name}. */
    public static Job of(ImagePlus image, String name, JobSettings settings) {
        throw new UnsupportedOperationException();
    }

    /** How many slices {@link #run} gives results for. */
    public int sliceCount() {
        throw new UnsupportedOperationException();
    }

    /** About how many bytes of heap the job needs at least, beside the image itself. */
    public long bytesNeeded() {
        throw new UnsupportedOperationException();
    }

    /** Hands over the result of each chosen slice on the calling thread, holding only a few slices at once. */
    public void run(Progress progress, Consumer<SliceResult> results) {
        throw new UnsupportedOperationException();
    }

    /** Collects the results of all chosen slices. */
    public JobResult run(Progress progress) {
        throw new UnsupportedOperationException();
    }

    /** Searches only the slice that the image showed, whichever slices are chosen. */
    public SliceResult preview(Progress progress) {
        throw new UnsupportedOperationException();
    }

    /** The filtered image behind a result of this job, with its display range set. */
    public FloatProcessor filtered(SliceResult result) {
        throw new UnsupportedOperationException();
    }
}
