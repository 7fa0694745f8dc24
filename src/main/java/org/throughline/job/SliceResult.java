package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.detect.Curve;
import org.throughline.detect.Detection;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.workflow.report.Csv;
import org.throughline.workflow.report.DerivedImages;
import org.throughline.workflow.report.MeasuredSlice;
import org.throughline.workflow.report.Notes;
import org.throughline.workflow.report.Picture;
import org.throughline.workflow.report.Plots;
import org.throughline.workflow.report.Rois;
import org.throughline.workflow.report.Ruler;

/**
 * The result for one slice. It holds no pixels: measurements and pictures are made when they are first asked for, so
 * ask while the image is open. ROIs and images are new on every call.
 */
public final class SliceResult {

    final MeasuredSlice measured;

    private final JobImage image;

    private final int slice;
    private final Detection detection;

    SliceResult(JobImage image, int slice, Detection detection, long searchedPixels) {
        this.image = image;
        this.slice = slice;
        this.detection = detection;
        Ruler units = image.units.of(detection.settings().direction());
        measured = new MeasuredSlice(image.origin, image.settings.contents(), units, slice, detection, searchedPixels);
    }

    /** The slice's number from 1, not counting channels: {@code z + (t - 1) * slices} in a hyperstack. */
    public int slice() {
        return slice;
    }

    /** The curves, and the values that {@code auto} chose. */
    public Detection detection() {
        return detection;
    }

    /** Notes for the user; those that start with "Warning:" come last. If there is no curve, one says why. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(detection.notes());
        for (Curve curve : detection.curves()) {
            if (curve.points().size() > Rois.MOST_POINTS) {
                notes.add("Curve " + curve.number() + " has more points than a ROI can store, so its ROI has "
                        + Rois.MOST_POINTS + " of them, evenly spread. The table of points has them all.");
            }
        }
        if (image.settings.makes(Extra.FLATTENED) && detection.settings().shape() != Shape.PAGE) {
            notes.add("No flattened image was made: that needs shape=page.");
        }
        notes.addAll(image.units.notes(detection.settings().direction()));
        notes.addAll(measured.warnings());
        return Notes.warningsLast(notes);
    }

    /** One named ROI a curve, at the slice's position: a polyline, or a polygon for a closed curve. */
    public List<Roi> rois() {
        List<Roi> rois = placed(detection.curves().stream().map(Rois::of));
        rois.forEach(new RoiTag(image, detection.settings()).within(measured.searchedPixels)::attachTo);
        return rois;
    }

    /** The curves for an overlay, at the slice's position: weak stretches dashed, branch points ringed. */
    public List<Roi> overlay() {
        return placed(Rois.overlay(measured, curve -> true).stream());
    }

    /**
     * The overlay as it would be with stricter filters: curves that they do not {@linkplain Settings#keeps keep} are
     * faint, and the others keep their colours. It needs no search and no pixels.
     */
    public List<Roi> overlay(Settings filters) {
        return placed(Rois.overlay(measured, filters::keeps).stream());
    }

    /** The slice in colour with the curves drawn, in the slice's size. */
    public BufferedImage picture() {
        return picture(Integer.MAX_VALUE);
    }

    /** The same picture, reduced if needed so that neither side exceeds {@code longestSide} pixels. */
    public BufferedImage picture(int longestSide) {
        return new Picture(image.searched.shown(slice), image.searched.isTrueColour(), longestSide).with(measured);
    }

    /** Whether the slice has rows for a table. */
    public boolean fills(Table table) {
        return table.sheet.hasRows(measured);
    }

    /** The slice's lines of a table, as comma-separated text; empty if it has none. */
    public String csv(Table table) {
        return Csv.rows(table.sheet, measured);
    }

    /** Hands the measured curves to what gathers many slices, such as height maps. */
    public void addTo(Consumer<MeasuredSlice> gatherer) {
        gatherer.accept(measured);
    }

    /**
     * The plots (RGB), straightened images, mask and labels that the settings ask for. Each title, such as {@code
     * mask} or {@code straightened-2}, is unique in the slice and fit for a file's name.
     */
    public List<ImagePlus> images() {
        List<ImagePlus> images = Plots.images(measured);
        images.addAll(DerivedImages.of(measured));
        return images;
    }

    private List<Roi> placed(Stream<Roi> unplaced) {
        List<Roi> rois = unplaced.collect(Collectors.toList());
        for (Roi roi : rois) {
            roi.setName(image.layout.prefix(slice) + roi.getName());
            image.layout.place(roi, image.searched.number(), slice);
        }
        return rois;
    }
}
