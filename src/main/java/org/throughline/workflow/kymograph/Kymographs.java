package org.throughline.workflow.kymograph;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.FileSaver;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.throughline.detect.Progress;
import org.throughline.geometry.Point;
import org.throughline.job.Faults;
import org.throughline.job.JobException;
import org.throughline.job.Movie;
import org.throughline.workflow.batch.input.Stems;
import org.throughline.workflow.report.Notes;
import org.throughline.workflow.report.RoiZip;
import org.throughline.workflow.report.Rois;

/** The kymographs of a movie, one for each line: space runs to the right, and time down. */
public final class Kymographs {
    private final String movieTitle;
    private final List<ImagePlus> images = new ArrayList<>();
    private final List<Roi> found = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Kymographs(String movieTitle) {
        this.movieTitle = movieTitle;
    }

    /**
     * Samples a movie along lines or rectangles; with {@code line=auto}, along the paths that it finds instead. Each
     * plane is read once to sample all lines, and none is kept.
     *
     * @throws JobException if the image is no movie, there is no line, or a line does not lie on the movie
     * @throws CancellationException when cancelled
     */
    public static Kymographs of(ImagePlus image, List<Roi> selections, KymographSettings settings, Progress progress) {
        Movie movie = new Movie(image, settings.slices);
        List<Roi> lines = settings.findsLines() ? ParticlePaths.in(image, movie, progress) : selections;
        if (lines.isEmpty()) {
            throw new JobException(
                    "There is no line. Draw a straight, segmented or freehand line, or a rectangle, along the"
                            + " particles' path, or add several to the ROI Manager.");
        }
        Kymographs made = new Kymographs(image.getTitle());
        made.notes.addAll(movie.notes());
        if (settings.findsLines()) {
            made.found.addAll(lines);
            lines.forEach(line -> made.notes.add(course(line)));
        }
        List<Kymograph> growing = new ArrayList<>();
        RowLayout rows = new RowLayout(movie.times(), movie.frames());
        for (Roi given : lines) {
            Roi drawn = Rectangles.asLine(given);
            String name = lines.size() == 1 ? "The line" : "Line " + (growing.size() + 1);
            growing.add(new Kymograph(
                    movie, rows, made.checked(drawn, name, image, movie), settings.widthOf(drawn), settings.across));
        }
        for (int frame = 0; frame < movie.frames(); frame++) {
            if (progress.isCancelled()) {
                throw new CancellationException();
            }
            for (int channel = 0; channel < movie.channels(); channel++) {
                movie.planes(channel, frame).forEach(plane -> growing.forEach(kymograph -> kymograph.sample(plane)));
                for (Kymograph kymograph : growing) {
                    kymograph.endRow(channel, frame);
                }
            }
            progress.report((frame + 1.0) / movie.frames());
        }
        for (Kymograph kymograph : growing) {
            String number = lines.size() == 1 ? "" : " " + (made.images.size() + 1);
            made.images.add(kymograph.image("Kymograph" + number + " of " + image.getTitle(), image));
        }
        if (movie.isColour() && !growing.stream().allMatch(Kymograph::isPacked)) {
            made.notes.add("An RGB image cannot have empty rows, so the colours became three channels. Trace them"
                    + " together with channel=all.");
        }
        return made;
    }

    /** The selections that give a kymograph: the lines, and after them the rectangles. */
    public static List<Roi> usable(List<Roi> selections) {
        return selections.stream()
                .filter(Rectangles::isLineOrRectangle)
                .sorted(Comparator.comparing(Roi::isArea))
                .collect(Collectors.toList());
    }

    /** The images, in the order of the lines. They are 32-bit, or RGB if the movie is. */
    public List<ImagePlus> images() {
        return Collections.unmodifiableList(images);
    }

    /** The lines that {@code line=auto} found. */
    public List<Roi> foundLines() {
        return Collections.unmodifiableList(found);
    }

    /** What the user should know about how they were made. */
    public List<String> notes() {
        return Collections.unmodifiableList(Notes.warningsLast(notes));
    }

    /**
     * Saves each as {@code MOVIE-kymograph-N.tif}, with the first number that replaces no other image, and
     * lines that were found as {@code MOVIE-lines-N.zip}.
     *
     * @return the kymographs' files in the order of the lines, and then that of the lines
     * @throws JobException if they cannot be written
     */
    public List<Path> save(Path folder) {
        String stem = new Stems()
                .next(movieTitle
                        .replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,4}$", "")
                        .replace('/', '_'));
        List<Path> files = new ArrayList<>();
        try {
            Files.createDirectories(folder);
            for (ImagePlus image : images) {
                files.add(save(new FileSaver(image).serialize(), folder, stem + "-kymograph-", ".tif"));
            }
            if (!found.isEmpty()) {
                files.add(save(RoiZip.of(found), folder, stem + "-lines-", ".zip"));
            }
        } catch (IOException fault) {
            throw new JobException("Cannot save the kymograph in " + folder + ": " + Faults.describe(fault));
        }
        return files;
    }

    private static Path save(byte[] content, Path folder, String prefix, String extension) throws IOException {
        for (int number = 1; ; number++) {
            Path file = folder.resolve(prefix + number + extension);
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                // By way of a hidden file, so that a full disk leaves no half image.
                Path part = folder.resolve("." + UUID.randomUUID() + ".part");
                try {
                    return Files.move(Files.write(part, content), file);
                } finally {
                    Files.deleteIfExists(part);
                }
            }
            if (Files.isRegularFile(file)
                    && Files.size(file) == content.length
                    && Arrays.equals(Files.readAllBytes(file), content)) {
                return file;
            }
        }
    }

    private static String course(Roi line) {
        List<Point> points = Rois.pointsOf(line);
        Point start = points.get(0);
        Point end = points.get(points.size() - 1);
        return String.format(
                Locale.ROOT,
                "%s starts at %.0f,%.0f and ends at %.0f,%.0f. Motion away from its start counts as forward.",
                line.getName(),
                start.x(),
                start.y(),
                end.x(),
                end.y());
    }

    private SourceLine checked(Roi drawn, String name, ImagePlus image, Movie movie) {
        if (!drawn.isLine()) {
            throw new JobException("A kymograph needs a straight, segmented or freehand line or a rectangle,"
                    + " not another area or points.");
        }
        Rectangle2D inside = new Rectangle2D.Double(-0.5, -0.5, image.getWidth() + 1e-3, image.getHeight() + 1e-3);
        List<Point> points = Rois.pointsOf(drawn);
        boolean touches = false;
        for (int i = 1; i < points.size(); i++) {
            touches |= inside.intersectsLine(
                    points.get(i - 1).x(),
                    points.get(i - 1).y(),
                    points.get(i).x(),
                    points.get(i).y());
        }
        // Further out than the movie is large, the line was meant for another image or is in other units.
        double reach = 1.5 * Math.max(image.getWidth(), image.getHeight());
        Point centre = new Point(inside.getCenterX(), inside.getCenterY());
        if (!touches || !points.stream().allMatch(point -> point.distanceTo(centre) <= reach)) {
            throw new JobException(name + " does not lie on the movie, which has " + image.getWidth() + " x "
                    + image.getHeight() + " pixels. Its points are in pixels.");
        }
        SourceLine line = SourceLine.of(drawn, image.getTitle(), movie);
        if (line.columns() < 2) {
            throw new JobException(name + " is shorter than a pixel.");
        }
        if (!points.stream().allMatch(point -> inside.contains(point.x(), point.y()))) {
            notes.add(name + " leaves the movie. The kymograph has no values there.");
        }
        return line;
    }
}
