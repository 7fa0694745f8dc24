package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.detect.Curve;
import org.throughline.detect.Detection;
import org.throughline.detect.Direction;
import org.throughline.detect.Feature;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.measure.Course;
import org.throughline.measure.Path;
import org.throughline.measure.Pixels;
import org.throughline.measure.Spacing;
import org.throughline.measure.Width;

/**
 * The result for one slice. It holds no pixels: measurements and pictures are made when they are first asked for, so
 * ask while the image is open. ROIs and images are new on every call.
 */
public final class SliceResult {
    private static final Set<Feature> EDGES =
            EnumSet.of(Feature.EDGE, Feature.RISING, Feature.FALLING, Feature.GRADIENT);

    final Job job;
    final Units.Chosen units;

    private final int slice;
    private final Detection detection;
    private List<MeasuredCurve> curves;
    private List<Spacing> spacings;

    SliceResult(Job job, int slice, Detection detection) {
        this.job = job;
        this.slice = slice;
        this.detection = detection;
        units = job.units.of(detection.settings().direction());
    }

    /** The slice's number from 1, not counting channels: {@code z + (t - 1) * slices} in a hyperstack. */
    public int slice() {
        return slice;
    }

    /** The curves, and the values that {@code auto} chose. */
    public Detection detection() {
        return detection;
    }

    /** Warnings for the user, each a sentence or two. If there is no curve, one says why. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(detection.notes());
        for (Curve curve : detection.curves()) {
            if (curve.points().size() > Rois.MOST_POINTS) {
                notes.add("Curve " + curve.number() + " has more points than a ROI can store, so its ROI has "
                        + Rois.MOST_POINTS + " of them, evenly spread. The table of points has them all.");
            }
        }
        return notes;
    }

    /** One named ROI a curve, at the slice's position: a polyline, or a polygon for a closed curve. */
    public List<Roi> rois() {
        return placed(detection.curves().stream().map(Rois::of));
    }

    /** The curves for an overlay, at the slice's position: weak stretches dashed, branch points ringed. */
    public List<Roi> overlay() {
        return placed(detection.curves().stream().flatMap(curve -> Rois.drawn(curve).stream()));
    }

    /** The slice in colour with the curves drawn, in the slice's size. */
    public BufferedImage picture() {
        return picture(Integer.MAX_VALUE);
    }

    /** The same picture, reduced if needed so that neither side exceeds {@code longestSide} pixels. */
    public BufferedImage picture(int longestSide) {
        return new Picture(job.searched.shown(slice), job.searched.isTrueColour(), longestSide)
                .with(detection.curves());
    }

    /** Whether the slice has rows for a table. */
    public boolean fills(Table table) {
        return Sheet.of(table).hasRows(this);
    }

    /**
     * The plots (RGB), straightened images, mask and labels that the settings ask for. Each title, such as {@code
     * mask} or {@code straightened-2}, is unique in the slice and fit for a file's name.
     */
    public List<ImagePlus> images() {
        List<ImagePlus> images = Plots.images(this);
        images.addAll(DerivedImages.of(this));
        return images;
    }

    synchronized List<MeasuredCurve> curves() {
        if (curves == null) {
            boolean read =
                    !detection.curves().isEmpty() && (measures(Measurement.INTENSITY) || measures(Measurement.WIDTH));
            Pixels pixels = read ? job.measured.values(slice) : null;
            List<MeasuredCurve> measured = new ArrayList<>();
            for (Curve curve : detection.curves()) {
                measured.add(new MeasuredCurve(this, curve, pixels));
            }
            curves = measured;
        }
        return curves;
    }

    synchronized List<Spacing> spacings() {
        if (spacings == null) {
            boolean wanted =
                    measures(Measurement.DISTANCE) && detection.curves().size() > 1;
            spacings = wanted ? Spacing.between(paths(), course()) : Collections.emptyList();
        }
        return spacings;
    }

    Path pathOf(Curve curve) {
        return new Path(curve.points(), curve.isClosed(), units.scale);
    }

    List<Path> paths() {
        return detection.curves().stream().map(this::pathOf).collect(Collectors.toList());
    }

    Width widthOf(Path path, Pixels pixels) {
        return Width.of(path, pixels, EDGES.contains(detection.settings().feature()));
    }

    /** The axis along which the curves are compared: that of time, or that of the search. */
    Course course() {
        if (units.scale.isKymograph()) {
            return units.scale.timeAxis();
        }
        if (!hasDirection()) {
            return Course.FREE;
        }
        return detection.settings().direction() == Direction.HORIZONTAL ? Course.HORIZONTAL : Course.VERTICAL;
    }

    /** Whether the search ran along an axis of the image. */
    boolean hasDirection() {
        Settings chosen = detection.settings();
        return chosen.guide().isEmpty() && (chosen.shape() == Shape.LINE || chosen.shape() == Shape.FORK);
    }

    private boolean measures(Measurement measurement) {
        return job.settings.measurements().contains(measurement);
    }

    private List<Roi> placed(Stream<Roi> unplaced) {
        List<Roi> rois = unplaced.collect(Collectors.toList());
        for (Roi roi : rois) {
            roi.setName((job.layout.sliceCount() > 1 ? "slice-" + slice + "-" : "") + roi.getName());
            job.layout.place(roi, job.searched.number(), slice);
        }
        return rois;
    }
}
