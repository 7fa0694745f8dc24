package org.throughline.engine.refine;

import java.util.List;
import java.util.Optional;
import org.throughline.engine.evidence.Response;
import org.throughline.geometry.Point;

/** A finished curve in the image's coordinates. */
public final class ImageCurve {
    public final List<Point> points;
    public final List<Point> polyline;
    public final boolean closed;
    public Optional<Point> branchPoint = Optional.empty();
    // What a border of layers has of its own; the layer is the one that follows it.
    public String name = "";
    public String layerName = "";
    public Optional<Response> response = Optional.empty();
    // What the filters judge, in tracks and filaments only. A curve through the user's points passes them all.
    public double brightness = Double.NaN;
    public double extent = Double.NaN;
    public double speed = Double.NaN;
    public boolean pinned;
    /** Too short to be kept unless min-length asks for it. */
    public boolean brief;

    public double score;
    public double significance;
    // By point; NaN if confidence is off.
    public double[] support;
    public double[] uncertainty;

    public ImageCurve(List<Point> points, List<Point> polyline, boolean closed) {
        this.points = points;
        this.polyline = polyline;
        this.closed = closed;
    }
}
