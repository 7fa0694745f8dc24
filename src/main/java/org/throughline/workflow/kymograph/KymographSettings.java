package org.throughline.workflow.kymograph;

import ij.gui.Roi;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.geometry.Point;
import org.throughline.job.SliceChoice;
import org.throughline.option.Fields;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;
import org.throughline.workflow.batch.input.RoiFiles;
import org.throughline.workflow.report.Rois;

/** Immutable settings for making kymographs. */
public final class KymographSettings extends Fields.Values {
    /** How the values across the line, and in several slices, become one. */
    enum Across {
        MEAN,
        MAX
    }

    /** The option that only ImageJ can meet. */
    public static final String ROI_MANAGER = "roi-manager";

    /** Far wider than any cell's process; a slip of the hand should not take hours. */
    private static final int MOST_WIDTH = 1000;

    private static final Fields<KymographSettings, KymographSettings> FIELDS =
            new Fields<>(KymographSettings.class, same -> same, same -> same);
    private static final OptionTable<KymographSettings> TABLE = new OptionTable<>(Arrays.asList(
            FIELDS.option(
                    "width",
                    ValueType.integer(1, MOST_WIDTH).or("auto"),
                    settings -> settings.width,
                    (copy, value) -> copy.width = value,
                    "How far the samples spread across the line, in pixels; auto is the selection's own width, or 1."),
            FIELDS.option(
                    "across",
                    ValueType.choice(Across.class),
                    settings -> settings.across,
                    (copy, value) -> copy.across = value,
                    "Take the mean or the maximum across the line, and through the chosen slices."),
            FIELDS.option(
                    "slices",
                    ValueType.text("all, current, or ranges such as 1-5,8", SliceChoice::parse, String::valueOf),
                    settings -> settings.slices,
                    (copy, value) -> copy.slices = value,
                    "The z positions to combine, in a movie that has both z and time."),
            FIELDS.option(
                    "line",
                    ValueType.points().or("auto"),
                    settings -> settings.line,
                    (copy, value) -> copy.line = value,
                    "The line to sample along, in pixels, in place of the selection; auto finds the particles' paths."),
            FIELDS.option(
                    "roi",
                    ValueType.path("a file"),
                    settings -> settings.roi,
                    (copy, value) -> copy.roi = value,
                    "An ImageJ .roi file, or a zip of them; each line or rectangle in it gives a kymograph."),
            FIELDS.option(
                    ROI_MANAGER,
                    ValueType.flag(),
                    settings -> settings.roiManager,
                    (copy, value) -> copy.roiManager = value,
                    "Make a kymograph of every line in the ROI Manager, even though a line is selected."),
            FIELDS.option(
                    "output",
                    ValueType.path("a folder"),
                    settings -> settings.output,
                    (copy, value) -> copy.output = value,
                    "The folder to save the kymographs in, as TIFF.")));

    Across across = Across.MEAN;
    SliceChoice slices = SliceChoice.CURRENT;

    private Optional<Integer> width = Optional.empty();
    /** Empty for auto. */
    private Optional<List<Point>> line = Optional.of(Collections.emptyList());

    private Optional<Path> roi = Optional.empty();
    private boolean roiManager;
    private Optional<Path> output = Optional.empty();

    private KymographSettings() {}

    /** The mean across the line's own width, in the current slice. */
    public static KymographSettings defaults() {
        return new KymographSettings();
    }

    /** Every option. */
    public static OptionTable<KymographSettings> options() {
        return TABLE;
    }

    /**
     * Checks what can be checked without a movie.
     *
     * @throws InvalidOptionException naming the options that do not agree
     */
    public void validate() {
        if (line.isPresent() && line.get().size() == 1) {
            throw new InvalidOptionException("line needs at least 2 points, as in 10,20;90,25.");
        }
        if ((line.map(List::isEmpty).orElse(false) ? 0 : 1) + (roi.isPresent() ? 1 : 0) + (roiManager ? 1 : 0) > 1) {
            throw new InvalidOptionException("Only one of line, roi and roi-manager can say where the lines are.");
        }
    }

    /**
     * The lines of the options {@code line} and {@code roi}; none if neither gives any.
     *
     * @throws InvalidOptionException if the file cannot be read or holds no line
     */
    public List<Roi> givenLines() {
        validate();
        if (!roi.isPresent()) {
            return line.filter(points -> !points.isEmpty())
                    .map(points -> Collections.singletonList(Rois.through(points, false)))
                    .orElse(Collections.emptyList());
        }
        List<Roi> lines = Kymographs.usable(RoiFiles.allIn(roi.get()));
        if (lines.isEmpty()) {
            throw new InvalidOptionException("ROI file " + roi.get() + ": It holds no line or rectangle.");
        }
        return lines;
    }

    /** Whether the lines are to be found in the movie. */
    public boolean findsLines() {
        return !line.isPresent();
    }

    /** Whether the ROI Manager's lines go before the selection. */
    public boolean roiManager() {
        return roiManager;
    }

    /** The folder to save in. Empty if nothing is saved. */
    public Optional<Path> output() {
        return output;
    }

    int widthOf(Roi drawn) {
        return width.orElse(Math.max(1, Math.min(MOST_WIDTH, Math.round(drawn.getStrokeWidth()))));
    }
}
