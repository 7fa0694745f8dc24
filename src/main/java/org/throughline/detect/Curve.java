package org.throughline.detect;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.geometry.Point;

/** An immutable detected curve, in pixels of its slice. */
public final class Curve {
    private static final double LEAST_SUPPORT = 3;

    private final int number;
    private final Outline outline;
    private final double score;
    private final Confidence confidence;

    Curve(int number, Outline outline, double score, Confidence confidence) {
        this.number = number;
        this.outline = outline;
        this.score = score;
        this.confidence = confidence;
    }

    /**
     * The curve's number in its slice, from 1: best first, or by position for ordered layers and a fork's branches.
     * With a limit on motion, a curve has the same number in every slice.
     */
    public int number() {
        return number;
    }

    /** The result in order: the polyline's vertices, or the centreline. A closed curve does not repeat its first. */
    public List<Point> points() {
        return Collections.unmodifiableList(outline.points);
    }

    /** The vertices of the bending-limited polyline, whatever the refinement. */
    public List<Point> polyline() {
        return Collections.unmodifiableList(outline.polyline);
    }

    /** Whether the last point joins the first. */
    public boolean isClosed() {
        return outline.closed;
    }

    /** Where the curve parts from its twin, if it is one of the two paths of a fork. */
    public Optional<Point> branchPoint() {
        return outline.branchPoint;
    }

    /** The sum of the filter's response along the whole-pixel polyline, in the image's units, before saturation. */
    public double score() {
        return score;
    }

    /**
     * By how many standard deviations the curve beats the best curve in noise that is searched with the same settings.
     * Above 5 it is hardly chance. NaN if confidence is off.
     */
    public double significance() {
        return confidence.significance;
    }

    /** The evidence round a point, in standard deviations of the noise. NaN if confidence is off. */
    public double support(int point) {
        return confidence.support[point];
    }

    /** Whether a point rests on too little evidence of its own, as in a bridged gap. False if confidence is off. */
    public boolean isWeak(int point) {
        return support(point) < LEAST_SUPPORT;
    }

    /** The standard deviation of a point's position across the curve, in pixels. NaN if confidence is off. */
    public double uncertainty(int point) {
        return confidence.uncertainty[point];
    }

    /** Where a curve runs. */
    static final class Outline {
        final List<Point> points;
        final List<Point> polyline;
        final boolean closed;
        final Optional<Point> branchPoint;

        Outline(List<Point> points, List<Point> polyline, boolean closed, Optional<Point> branchPoint) {
            this.points = points;
            this.polyline = polyline;
            this.closed = closed;
            this.branchPoint = branchPoint;
        }
    }

    /** How sure a curve is, as a whole and at each point. */
    static final class Confidence {
        final double significance;
        final double[] support;
        final double[] uncertainty;

        Confidence(double significance, double[] support, double[] uncertainty) {
            this.significance = significance;
            this.support = support;
            this.uncertainty = uncertainty;
        }
    }
}
