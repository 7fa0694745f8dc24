package org.throughline.workflow.examples;

import ij.ImagePlus;
import ij.gui.Roi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.throughline.job.Faults;
import org.throughline.job.Job;
import org.throughline.job.JobException;
import org.throughline.job.JobSettings;
import org.throughline.job.SelectionUse;
import org.throughline.workflow.batch.input.RoiFiles;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.learn.Example;
import org.throughline.workflow.learn.LearningException;
import org.throughline.workflow.report.Layout;

/** Image files as examples. */
public final class ExampleFiles {
    /** What follows an image's name, with or without its extension, in the name of its ROI file. */
    private static final List<String> ROI_ENDINGS =
            Arrays.asList(".rois.zip", ".zip", "_RoiSet.zip", "-RoiSet.zip", ".roi");

    private final ImageOpener opener;
    private final List<Path> files = new ArrayList<>();

    /**
     * The given files, and the images in the given folders, in an order that does not depend on how they were listed.
     *
     * @throws LearningException if one does not exist
     */
    public ExampleFiles(List<Path> inputs, ImageOpener opener) {
        this.opener = opener;
        SortedSet<Path> found = new TreeSet<>();
        for (Path input : inputs) {
            if (!Files.exists(input)) {
                throw new LearningException(input + ": There is no such file or folder.");
            }
            try (Stream<Path> listed =
                    Files.isDirectory(input) ? Files.list(input).filter(this::isImage) : Stream.of(input)) {
                listed.forEach(file -> found.add(file.toAbsolutePath().normalize()));
            } catch (IOException unreadable) {
                throw new LearningException(input + ": " + Faults.describe(unreadable));
            }
        }
        files.addAll(found);
    }

    /** The image files, as absolute paths. */
    public List<Path> files() {
        return Collections.unmodifiableList(files);
    }

    /** An example without curves: a slice of an image, from 1, in a channel. */
    public static Example example(ImagePlus image, int slice, String channel) {
        int count = new Layout(image).sliceCount();
        if (slice > count) {
            throw new LearningException(image.getTitle() + " has no slice " + slice + ", only " + count + ".");
        }
        Job job = Job.of(
                image, JobSettings.defaults().withSelection(SelectionUse.IGNORE).with("channel", channel));
        return new Example(image.getTitle() + (count > 1 ? " slice " + slice : ""), job.read(slice));
    }

    /** The examples that a function makes of a file's image while that is open. */
    public List<Example> open(Path file, Function<ImagePlus, List<Example>> examples) {
        // Only the slices that have curves are kept, so no stack is too large.
        try (OpenImage open = opener.open(file, (width, height, bytes) -> {})) {
            open.image().setTitle(String.valueOf(file.getFileName()));
            return examples.apply(open.image());
        } catch (IOException | UncheckedIOException | JobException unreadable) {
            throw new LearningException(file + ": " + Faults.describe(unreadable));
        }
    }

    /**
     * The images that have a ROI file beside them, with its lines.
     *
     * @throws LearningException if none has
     */
    public List<Example> withRoiFiles(LearnSettings settings, Consumer<String> notes) {
        List<Example> examples = new ArrayList<>();
        int without = 0;
        for (Path file : files) {
            Optional<List<Roi>> rois = roiFile(file).map(RoiFiles::allIn);
            rois.ifPresent(all -> examples.addAll(open(file, image -> RoiExamples.of(image, all, settings, notes))));
            without += rois.isPresent() ? 0 : 1;
        }
        if (examples.isEmpty()) {
            throw new LearningException("No image has traced lines. Save each image's ROIs beside it, as NAME.zip for"
                    + " NAME.tif, or give a table of points with throughline learn --points.");
        }
        if (without > 0) {
            notes.accept("Images left out as they have no ROI file beside them: " + without + ".");
        }
        return examples;
    }

    private boolean isImage(Path file) {
        String name = String.valueOf(file.getFileName());
        return Files.isRegularFile(file)
                && !name.startsWith(".")
                && ROI_ENDINGS.stream().noneMatch(name::endsWith)
                && opener.takes(file);
    }

    private static Optional<Path> roiFile(Path image) {
        String name = String.valueOf(image.getFileName());
        return Stream.of(name, name.replaceFirst("\\.[^.]*$", ""))
                .flatMap(stem -> ROI_ENDINGS.stream().map(ending -> image.resolveSibling(stem + ending)))
                .filter(file -> !file.equals(image) && Files.isRegularFile(file))
                .findFirst();
    }
}
