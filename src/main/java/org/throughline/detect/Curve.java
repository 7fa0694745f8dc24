package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.shape.layers.LayerSpec;
import org.throughline.geometry.Point;

/** An immutable detected curve, in pixels of its slice. */
public final class Curve {
    /** The {@linkplain #significance() significance} from which a curve is beyond chance. */
    public static final double SIGNIFICANT = ConfidenceEstimator.SIGNIFICANT;

    private static final double LEAST_SUPPORT = 3;

    private final int number;
    private final ImageCurve found;

    Curve(int number, ImageCurve found) {
        this.number = number;
        this.found = found;
    }

    /** A curve that somebody drew or corrected. No search judged it, so score and confidence are NaN. */
    public static Curve drawn(int number, List<Point> points, List<Point> polyline, boolean closed) {
        ImageCurve drawn = new ImageCurve(new ArrayList<>(points), new ArrayList<>(polyline), closed);
        drawn.score = Double.NaN;
        drawn.significance = Double.NaN;
        drawn.support = new double[points.size()];
        Arrays.fill(drawn.support, Double.NaN);
        drawn.uncertainty = drawn.support;
        return new Curve(number, drawn);
    }

    /** This drawn curve with the names and the feature of the border that has its number, if there is one. */
    Curve asBorderOf(LayerSpec layers) {
        Curve border = drawn(number, found.points, found.polyline, found.closed);
        if (number <= layers.borders.size()) {
            border.found.name = layers.borders.get(number - 1).name;
            border.found.response = Optional.of(layers.borders.get(number - 1).response);
            border.found.layerName = number <= layers.gaps.size() ? layers.gaps.get(number - 1).name : "";
        }
        return border;
    }

    /**
     * The curve's number in its slice, from 1: best first, or by position for ordered layers and a fork's branches.
     * With a limit on motion, a curve has the same number in every slice.
     */
    public int number() {
        return number;
    }

    /** The name that {@link Settings#layers()} gives the curve; empty if there is none. */
    public String name() {
        return found.name;
    }

    /** The name of the layer between this curve and the next; empty if there is none. */
    public String layerName() {
        return found.layerName;
    }

    /** The curve's own feature, if it is a border of {@link Settings#layers()}. */
    public Optional<Feature> feature() {
        return found.response.map(response -> Feature.valueOf(response.name()));
    }

    /** The result in order: the polyline's vertices, or the centreline. A closed curve does not repeat its first. */
    public List<Point> points() {
        return Collections.unmodifiableList(found.points);
    }

    /** The vertices of the bending-limited polyline, whatever the refinement. */
    public List<Point> polyline() {
        return Collections.unmodifiableList(found.polyline);
    }

    /** Whether the last point joins the first. */
    public boolean isClosed() {
        return found.closed;
    }

    /** Where the curve parts from its twin, if it is one of the two paths of a fork. */
    public Optional<Point> branchPoint() {
        return found.branchPoint;
    }

    /** The sum of the filter's response along the whole-pixel polyline, in the image's units, before saturation. */
    public double score() {
        return found.score;
    }

    /**
     * By how many standard deviations the curve beats the best curve in noise that is searched with the same settings.
     * From {@link #SIGNIFICANT} on it is hardly chance. NaN if confidence is off.
     */
    public double significance() {
        return found.significance;
    }

    /** A track's or filament's height, as a share of that of the slice's brightest ones. NaN for other curves. */
    public double brightness() {
        return found.brightness;
    }

    /** What {@link Settings#minLength()} judges: a track's rows from end to end, or a filament's length. Else NaN. */
    public double extent() {
        return found.extent;
    }

    /** A track's mean speed in pixels a row, whichever way it moves. NaN for other curves. */
    public double speed() {
        return found.speed;
    }

    boolean passes(Settings filters) {
        boolean tooShort = extent() < filters.minLength() || found.brief && filters.minLength() == 0;
        return found.pinned || !(tooShort || brightness() < filters.minBrightness() || speed() < filters.minSpeed());
    }

    /** The evidence round a point, in standard deviations of the noise. NaN if confidence is off. */
    public double support(int point) {
        return found.support[point];
    }

    /** Whether a point rests on too little evidence of its own, as in a bridged gap. False if confidence is off. */
    public boolean isWeak(int point) {
        return support(point) < LEAST_SUPPORT;
    }

    /** The standard deviation of a point's position across the curve, in pixels. NaN if confidence is off. */
    public double uncertainty(int point) {
        return found.uncertainty[point];
    }
}
