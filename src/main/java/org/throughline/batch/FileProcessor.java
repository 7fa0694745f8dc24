package org.throughline.batch;

import ij.ImagePlus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Progress;
import org.throughline.io.ImageOpener;
import org.throughline.io.OpenImage;
import org.throughline.job.Job;

/**
 * Takes the files of a batch one by one from input to committed results. A fault in reading is that image's; an
 * {@link IOException} or {@link BatchException} from here is one in writing, and stops the batch.
 */
final class FileProcessor {
    /** The largest array that Java allocates. */
    private static final long MOST_PIXELS = Integer.MAX_VALUE - 8;

    private final FolderWriter writer;
    private final ImageOpener opener;
    private final Recipe recipe;
    private final BatchListener listener;
    private final BatchReport report;
    private final long start = System.nanoTime();

    FileProcessor(FolderWriter writer, ImageOpener opener, Recipe recipe, BatchListener listener, BatchReport report) {
        this.writer = writer;
        this.opener = opener;
        this.recipe = recipe;
        this.listener = listener;
        this.report = report;
    }

    void traceAll(List<Input> inputs, boolean resume) throws IOException {
        try {
            for (int i = 0; i < inputs.size(); i++) {
                Input input = inputs.get(i);
                Progress progress = progressOf(input, i, inputs.size());
                progress.report(0);
                if (progress.isCancelled()) {
                    throw new CancellationException();
                }
                Optional<ImageRecord> earlier = resume ? upToDate(input) : Optional.empty();
                ImageRecord record = earlier.isPresent() ? earlier.get() : traceOrFail(input, progress);
                report.add(record, earlier.isPresent());
                record.notes.forEach(note -> listener.noted(input.name, note));
                if (!record.failure.isEmpty()) {
                    listener.failed(input.name, record.failure);
                }
            }
        } catch (CancellationException cancelled) {
            report.cancel();
        }
    }

    private Optional<ImageRecord> upToDate(Input input) throws IOException {
        return writer.folder
                .record(input.stem)
                .filter(record -> record.failure.isEmpty()
                        && record.name.equals(input.name)
                        && record.recipe.equals(recipe.checksum)
                        && writer.folder.isIntact(record)
                        && Checksum.fits(input.file, record.content));
    }

    private ImageRecord traceOrFail(Input input, Progress progress) throws IOException {
        ImageRecord record = new ImageRecord(input.name, input.stem);
        try {
            trace(input, record, progress);
        } catch (CancellationException | BatchException stop) {
            throw stop;
        } catch (RuntimeException | VirtualMachineError | LinkageError fault) {
            if (progress.isCancelled()) {
                throw new CancellationException();
            }
            writer.discardStaged();
            record = new ImageRecord(input.name, input.stem);
            record.failure = Faults.describe(fault);
        }
        record.recipe = recipe.checksum;
        record.columns = recipe.columns;
        writer.commit(record);
        return record;
    }

    private void trace(Input input, ImageRecord record, Progress progress) throws IOException {
        try (OpenImage opened = open(input, record)) {
            ImagePlus image = opened.image();
            record.notes.addAll(opened.notes());
            image.setRoi(recipe.selection.map(Selection::decode).orElse(null));
            Job job = Job.of(image, input.name, recipe.job);
            requireRoom(image, job);
            try (ImageFiles files = new ImageFiles(writer, record, image)) {
                job.run(progress, files);
                files.finish();
            }
        }
    }

    private OpenImage open(Input input, ImageRecord record) {
        try {
            if (Files.exists(input.file) && !Files.isRegularFile(input.file)) {
                throw new IOException("This is neither a file nor a folder that can be listed.");
            }
            OpenImage opened = opener.open(input.file, this::requireRoom);
            record.content = Checksum.of(input.file);
            return opened;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void requireRoom(int width, int height, long pixelBytes) throws IOException {
        if ((long) width * height > MOST_PIXELS) {
            throw refusal(
                    width,
                    height,
                    pixelBytes,
                    " for its pixels alone, and exceeds ImageJ's limit of 2^31 pixels a plane. Crop or scale it.");
        }
        requireHeap(
                width,
                height,
                pixelBytes + (isConfined() ? 0 : CurveDetector.bytesNeeded(width, height, recipe.job.detection())));
    }

    /** The job knows what else it copies, such as calibrated or inverted planes. */
    private void requireRoom(ImagePlus image, Job job) {
        long planeBytes = (long) image.getSizeInBytes() / image.getStackSize();
        try {
            requireHeap(image.getWidth(), image.getHeight(), planeBytes + (isConfined() ? 0 : job.bytesNeeded()));
        } catch (IOException tooLarge) {
            throw new UncheckedIOException(tooLarge);
        }
    }

    /** A search confined to a region needs less, by an amount that only the detector can tell. */
    private boolean isConfined() {
        return recipe.selection.isPresent() || !recipe.job.region().isEmpty();
    }

    private static void requireHeap(int width, int height, long needed) throws IOException {
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw refusal(
                    width,
                    height,
                    needed,
                    " of memory, but Java has " + Faults.megabytes(heap) + ". " + Faults.MORE_MEMORY);
        }
    }

    private static IOException refusal(int width, int height, long needed, String rest) {
        return new IOException(
                "An image of " + width + " x " + height + " pixels needs at least " + Faults.megabytes(needed) + rest);
    }

    private Progress progressOf(Input input, int index, int count) {
        int reused = report.reused();
        Thread caller = Thread.currentThread();
        return new Progress() {
            @Override
            public void report(double fraction) {
                Duration spent = Duration.ofNanos(System.nanoTime() - start);
                listener.progress(new BatchProgress(input.name, index, fraction, count, reused, spent));
            }

            @Override
            public boolean isCancelled() {
                return listener.isCancelled() || caller.isInterrupted();
            }
        };
    }
}
