package org.throughline.imagej.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.throughline.detect.Curve;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.DetectionException;
import org.throughline.detect.Settings;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.AxisTrace;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.ScaledPath;

/** Finds the track between clicks: the tracker is pinned to them, in the part of the kymograph that it can reach. */
final class MissedTrack {
    /** How far a track may stray from its clicks, in pixels for each row between the first and the last. */
    private static final double STRAY = 1.5;
    /** The tracker needs some ground on both sides, in pixels. */
    private static final int MARGIN = 30;
    /** So few rows cannot show more than a straight line does. */
    private static final int STRAIGHT_ROWS = 8;
    /** Known tracks are hidden this far to each side, in pixels, or the search would follow them instead. */
    private static final double HIDDEN = 3.5;

    private final Polyline straight;
    private final int left;
    private final int width;
    private final float[] part;

    MissedTrack(Pixels pixels, CurveAxis time, Polyline straight, Collection<Polyline> known) {
        this.straight = straight;
        DoubleSummaryStatistics clicked = Arrays.stream(straight.atRows()).summaryStatistics();
        double reach = MARGIN + STRAY * straight.rowCount();
        left = (int) Math.max(0, clicked.getMin() - reach);
        width = (int) Math.min(time.across(new Point(pixels.width(), pixels.height())), clicked.getMax() + reach)
                - left;
        part = new float[width * straight.rowCount()];
        for (int i = 0; i < part.length; i++) {
            Point point = time.point(straight.firstRow() + i / width, left + i % width);
            part[i] = (float) pixels.value((int) point.x(), (int) point.y());
        }
        known.forEach(this::hide);
    }

    /** The track through the clicks; straight if the image shows none. */
    Polyline trace() {
        if (straight.rowCount() <= STRAIGHT_ROWS) {
            return straight;
        }
        List<Point> pins = new ArrayList<>();
        for (int i = 0; i < straight.size(); i++) {
            pins.add(new Point(straight.x(i) - left, straight.row(i) - straight.firstRow()));
        }
        Settings settings = Settings.options()
                .apply(Settings.defaults(), "preset=tracks direction=vertical")
                .withThrough(pins);
        List<Curve> found;
        try {
            found = CurveDetector.detect(new ArrayPixels(part, width, straight.rowCount()).image(), settings)
                    .curves();
        } catch (DetectionException unreachable) {
            // Clicks further apart than a track can move, or a part that is all hidden.
            return straight;
        }
        if (found.isEmpty()) {
            return straight;
        }
        AxisTrace trace = new AxisTrace(new ScaledPath(found.get(0).points(), false, Scale.PIXELS), CurveAxis.VERTICAL);
        int[] rows = trace.rows().map(row -> row + straight.firstRow()).toArray();
        return new Polyline(rows, index -> left + trace.at(rows[index] - straight.firstRow()));
    }

    private void hide(Polyline track) {
        for (int row = Math.max(track.firstRow(), straight.firstRow());
                row <= Math.min(track.lastRow(), straight.lastRow());
                row++) {
            double centre = track.at(row) - left;
            for (int x = (int) Math.max(0, Math.ceil(centre - HIDDEN));
                    x <= Math.min(width - 1, centre + HIDDEN);
                    x++) {
                part[(row - straight.firstRow()) * width + x] = Float.NaN;
            }
        }
    }
}
