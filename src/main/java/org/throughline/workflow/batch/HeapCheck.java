package org.throughline.workflow.batch;

import ij.ImagePlus;
import java.io.IOException;
import org.throughline.detect.CurveDetector;
import org.throughline.job.Faults;
import org.throughline.job.Job;

/** Refuses an image that cannot fit into the heap, with the megabytes that it needs. */
final class HeapCheck {
    /** The largest array that Java allocates. */
    private static final long MOST_PIXELS = Integer.MAX_VALUE - 8;

    private final RunConfiguration configuration;

    HeapCheck(RunConfiguration configuration) {
        this.configuration = configuration;
    }

    /** Before pixels are read. Returns the bytes that are needed at least. */
    long require(int width, int height, long pixelBytes) throws IOException {
        if ((long) width * height > MOST_PIXELS) {
            throw refusal(
                    width,
                    height,
                    pixelBytes,
                    " for its pixels alone, and exceeds ImageJ's limit of 2^31 pixels a plane. Crop or scale it.");
        }
        return requireHeap(
                width, height, pixelBytes, CurveDetector.bytesNeeded(width, height, configuration.job.detection()));
    }

    /** The job knows what else it copies, such as calibrated or inverted planes. */
    long require(ImagePlus image, Job job) throws IOException {
        long planeBytes = (long) image.getSizeInBytes() / image.getStackSize();
        return requireHeap(image.getWidth(), image.getHeight(), planeBytes, job.bytesNeeded());
    }

    private long requireHeap(int width, int height, long pixelBytes, long searchBytes) throws IOException {
        // A search confined to a region needs less, by an amount that only the detector can tell.
        boolean confined = configuration.selection.isPresent()
                || !configuration.job.region().isEmpty();
        long needed = pixelBytes + (confined ? 0 : searchBytes);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw refusal(
                    width,
                    height,
                    needed,
                    " of memory, but Java has " + Faults.megabytes(heap) + ". " + Faults.MORE_MEMORY);
        }
        return needed;
    }

    private static IOException refusal(int width, int height, long needed, String rest) {
        return new IOException(
                "An image of " + width + " x " + height + " pixels needs at least " + Faults.megabytes(needed) + rest);
    }
}
