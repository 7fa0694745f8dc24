package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.throughline.frame.Frame;
import org.throughline.frame.GridFrame;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Strip;

/** A curve in its frame, filled in stage by stage: found, refined, then judged. */
final class Trace {
    /** The bending-limited polyline. */
    Polyline polyline;

    /** The result: the polyline, or the centreline. */
    Polyline line;

    /** What the search summed, and over which part of the frame's length. */
    double value;

    double share = 1;

    double score;
    OptionalInt branchRow = OptionalInt.empty();

    /** The evidence round the curve; null if nothing needed it. */
    Strip strip;

    double significance = Double.NaN;

    // By row from the line's first; null if confidence is off.
    double[] support;
    double[] uncertainty;

    Curve toCurve(int number, Frame frame) {
        // Links are bent in the image unless the frame is its own grid.
        Polyline shown = frame instanceof GridFrame ? line : Polyline.dense(line.firstRow(), line.lastRow(), line::at);
        List<Point> points = inImage(shown, frame);
        Optional<Point> branchPoint = branchRow.isPresent()
                ? Optional.of(frame.toImage(line.at(branchRow.getAsInt()), branchRow.getAsInt()))
                : Optional.empty();
        return new Curve(
                number,
                new Curve.Outline(points, inImage(polyline, frame), frame.isClosed(), branchPoint),
                score,
                new Curve.Confidence(
                        significance, atPoints(support, shown, points), atPoints(uncertainty, shown, points)));
    }

    /** The mean x, by which layers are ordered. */
    double position() {
        return Arrays.stream(new int[] {1, 2, 3})
                .mapToDouble(quarter -> line.at(line.firstRow() + quarter * (line.rowCount() - 1) / 4))
                .average()
                .orElse(0);
    }

    private static List<Point> inImage(Polyline curve, Frame frame) {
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
}
