package org.throughline.kymograph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.throughline.detect.Curve;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Feature;
import org.throughline.detect.Settings;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.job.JobException;
import org.throughline.measure.ArrayPixels;
import org.throughline.measure.AxisTrace;
import org.throughline.measure.Course;
import org.throughline.measure.Pixels;
import org.throughline.measure.Scale;
import org.throughline.measure.ScaledPath;

/** Finds the track between clicks, in a strip of the kymograph that follows the straight way from click to click. */
final class MissedTrack {
    /** How far a track may stray from the straight way, in pixels for each row between the first click and the last. */
    private static final double STRAY = 1.5;
    /** Keeps the search of a long track quick. */
    private static final int MOST_STRAY = 200;
    /** The filter needs some ground on both sides. */
    private static final int LEAST_STRAY = 12;
    /** Shorter links follow noise; the centreline adds the detail. */
    private static final int LINK_ROWS = 8;
    /** Known tracks are hidden this far to each side, in pixels, or the search would follow them instead. */
    private static final double HIDDEN = 2.5;

    private static final String SEARCH =
            "direction=vertical sigma=1.5 max-slope=80 max-bend=90 bend-penalty=0.05 confidence=false";

    private final Polyline straight;
    private final int reach;
    private final float[] strip;

    MissedTrack(Pixels pixels, Course time, List<Point> clicks, Collection<Polyline> known) {
        SortedMap<Integer, Double> byRow = new TreeMap<>();
        for (Point click : clicks) {
            if (!isInside(pixels, click)) {
                throw new JobException("The point " + Math.round(click.x()) + "," + Math.round(click.y())
                        + " lies outside the image.");
            }
            byRow.put((int) Math.round(time.along(click)), time.across(click));
        }
        if (byRow.size() < 2) {
            throw new JobException("A track's ends must lie at different times.");
        }
        int[] rows = byRow.keySet().stream().mapToInt(row -> row).toArray();
        straight = new Polyline(rows, index -> byRow.get(rows[index]));
        reach = (int) Math.min(MOST_STRAY, LEAST_STRAY + STRAY * straight.rowCount());
        strip = new float[width() * straight.rowCount()];
        for (int i = 0; i < strip.length; i++) {
            int row = straight.firstRow() + i / width();
            Point point = time.point(row, left(row) + i % width());
            strip[i] = isInside(pixels, point) ? (float) pixels.value((int) point.x(), (int) point.y()) : Float.NaN;
        }
        known.forEach(this::hide);
    }

    /** The brighter or the darker line through the clicks, whichever stands out more; straight if there is none. */
    Polyline trace() {
        if (straight.rowCount() <= LINK_ROWS) {
            return straight;
        }
        List<Point> pins = new ArrayList<>();
        for (int i = 0; i < straight.size(); i++) {
            pins.add(new Point(straight.x(i) - left(straight.row(i)), straight.row(i) - straight.firstRow()));
        }
        Settings settings = Settings.options()
                .apply(Settings.defaults(), "links=" + straight.rowCount() / LINK_ROWS + " " + SEARCH)
                .withThrough(pins);
        return Stream.of(Feature.RIDGE, Feature.VALLEY)
                .flatMap(feature -> CurveDetector.detect(
                        new ArrayPixels(strip, width(), straight.rowCount()).image(), settings.withFeature(feature))
                        .curves()
                        .stream())
                .max(Comparator.comparingDouble(Curve::score))
                .map(this::inKymograph)
                .orElse(straight);
    }

    private Polyline inKymograph(Curve found) {
        AxisTrace trace = new AxisTrace(new ScaledPath(found.points(), false, Scale.PIXELS), Course.VERTICAL);
        int[] rows = trace.rows().map(row -> row + straight.firstRow()).toArray();
        return new Polyline(rows, index -> left(rows[index]) + trace.at(rows[index] - straight.firstRow()));
    }

    private void hide(Polyline track) {
        for (int row = Math.max(track.firstRow(), straight.firstRow());
                row <= Math.min(track.lastRow(), straight.lastRow());
                row++) {
            double centre = track.at(row) - left(row);
            for (int x = (int) Math.max(0, Math.ceil(centre - HIDDEN));
                    x <= Math.min(width() - 1, centre + HIDDEN);
                    x++) {
                strip[(row - straight.firstRow()) * width() + x] = Float.NaN;
            }
        }
    }

    /** The position of the strip's first column. Whole, so that no pixel is interpolated. */
    private int left(int row) {
        return (int) Math.round(straight.at(row)) - reach;
    }

    private int width() {
        return 2 * reach + 1;
    }

    private static boolean isInside(Pixels pixels, Point point) {
        return point.x() >= -0.5
                && point.x() < pixels.width() - 0.5
                && point.y() >= -0.5
                && point.y() < pixels.height() - 0.5;
    }
}
