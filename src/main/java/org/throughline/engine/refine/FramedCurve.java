package org.throughline.engine.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.GridFrame;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;

/** A curve in its frame, filled in stage by stage: found, refined, then judged. */
public final class FramedCurve {
    /** The bending-limited polyline. */
    public Polyline polyline;

    /** The result: the polyline, or the centreline. */
    public Polyline line;

    /** What the search summed. */
    public double value;

    /** The pixels whose evidence the curve answers for. */
    public Polyline pixels;

    /** The noise of the linear evidence beside the curve. */
    public CorrelatedNoise noise;

    public double score;
    public OptionalInt branchRow = OptionalInt.empty();

    /** The evidence round the curve; null if nothing needed it. */
    public EvidenceStrip strip;

    public double significance = Double.NaN;

    // By row from the line's first; null if confidence is off.
    public double[] support;
    public double[] uncertainty;

    /** The curve in the image's coordinates. */
    public ImageCurve inImage(CurveFrame frame) {
        // Links are bent in the image unless the frame is its own grid.
        Polyline shown = frame instanceof GridFrame ? line : Polyline.dense(line.firstRow(), line.lastRow(), line::at);
        ImageCurve curve = new ImageCurve(inImage(shown, frame), inImage(polyline, frame), frame.isClosed());
        branchRow.ifPresent(row -> curve.branchPoint = Optional.of(frame.toImage(line.at(row), row)));
        curve.score = score;
        curve.significance = significance;
        curve.support = atPoints(support, shown, curve.points);
        curve.uncertainty = atPoints(uncertainty, shown, curve.points);
        return curve;
    }

    /** The mean x, by which layers are ordered. */
    public double position() {
        return Arrays.stream(new int[] {1, 2, 3})
                .mapToDouble(quarter -> line.at(line.firstRow() + quarter * (line.rowCount() - 1) / 4))
                .average()
                .orElse(0);
    }

    private static List<Point> inImage(Polyline curve, CurveFrame frame) {
        List<Point> points = new ArrayList<>();
        for (int vertex = 0; vertex < curve.size() - (frame.isClosed() ? 1 : 0); vertex++) {
            points.add(frame.toImage(curve.x(vertex), curve.row(vertex)));
        }
        return points;
    }

    private double[] atPoints(double[] byRow, Polyline shown, List<Point> points) {
        double[] values = new double[points.size()];
        Arrays.setAll(values, point -> byRow == null ? Double.NaN : byRow[shown.row(point) - line.firstRow()]);
        return values;
    }

    /** A path as it is, with no second look at the evidence. */
    public static FramedCurve unrefined(LinkPath path, SearchSpace search) {
        FramedCurve trace = new FramedCurve();
        trace.polyline = path.polyline();
        trace.line = trace.polyline;
        trace.score = search.score(path);
        return trace;
    }
}
