package org.throughline.shape.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.throughline.compute.Workers;
import org.throughline.confidence.Chance;
import org.throughline.frame.CurveFrame;
import org.throughline.frame.FramedImage;
import org.throughline.frame.SourceImage;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.refine.FramedCurve;
import org.throughline.refine.ImageCurve;
import org.throughline.refine.Strip;
import org.throughline.search.SearchField;
import org.throughline.shape.Figure;
import org.throughline.shape.Fit;
import org.throughline.shape.Plan;
import org.throughline.shape.line.Lines;

/**
 * Finds a page: several borders with free ends in either direction, then the two pairs that have the most evidence
 * between their corners.
 */
public final class PageOutline implements Figure {
    private static final int CANDIDATES = 6;

    /** The least length of a side, as a share of the image's. */
    private static final double LEAST_SIDE = 0.1;

    private static final int CORNER_ROUNDS = 30;

    @Override
    public Sketch sketch() {
        return Sketch.BORDERS;
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        List<Border[]> sides =
                pairs(borders(new FramedImage(source, source.grid(false), workers), plan, workers, notes));
        List<Border[]> ends = pairs(borders(new FramedImage(source, source.grid(true), workers), plan, workers, notes));
        Page best = null;
        for (Border[] side : sides) {
            for (Border[] end : ends) {
                Page page = new Page(source, end[0], side[1], end[1], side[0]);
                if (page.isWhole() && (best == null || page.evidence() > best.evidence())) {
                    best = page;
                }
            }
        }
        double least = plan.demand.leastSignificance;
        Optional<ImageCurve> outline = Optional.ofNullable(best)
                .map(page -> page.toCurve(plan.refine.centreline))
                .filter(curve -> !(curve.significance < least));
        if (!outline.isPresent()) {
            notes.add("No page outline: no four clear borders meet inside the image.");
        }
        return outline.map(Collections::singletonList).orElse(Collections.emptyList());
    }

    private static List<Border> borders(FramedImage scene, Plan plan, Workers workers, List<String> notes) {
        Plan lines = plan.with(
                plan.demand.times(CANDIDATES).withEnds(true, Math.floor(LEAST_SIDE * (scene.frame.height() - 1))));
        Fit.notes(scene, lines).stream().filter(note -> !notes.contains(note)).forEach(notes::add);
        List<Border> borders = new ArrayList<>();
        if (scene.varies()) {
            SearchField search = lines.field(scene, workers);
            Lines.successive(search, lines).forEach(trace -> borders.add(new Border(search, trace)));
        }
        borders.sort(Comparator.comparingDouble(border -> border.trace.position()));
        return borders;
    }

    private static List<Border[]> pairs(List<Border> borders) {
        List<Border[]> pairs = new ArrayList<>();
        for (int second = 1; second < borders.size(); second++) {
            for (int first = 0; first < second; first++) {
                pairs.add(new Border[] {borders.get(first), borders.get(second)});
            }
        }
        return pairs;
    }

    /** A candidate for one side, prolonged through the whole image. */
    private static final class Border {
        final CurveFrame frame;
        final FramedCurve trace;
        final Polyline whole;
        final double[] evidence;

        Border(SearchField search, FramedCurve trace) {
            this.frame = search.scene.frame;
            this.trace = trace;
            Polyline line = trace.line;
            int run = (int) Math.min(line.rowCount() - 1, Math.ceil(search.bands.meanRows()));
            int first = line.firstRow();
            int last = line.lastRow();
            this.whole = Polyline.dense(0, frame.height() - 1, y -> {
                int end = Math.max(first, Math.min(last, y));
                int inner = y < first ? first + run : last - run;
                return y == end
                        ? line.at(y)
                        : line.at(end) + (y - end) * (line.at(end) - line.at(inner)) / (end - inner);
            });
            this.evidence = Strip.around(whole, search.evidence.saturated(), search.sigma)
                    .along(whole);
            // Rows without an edge count against a side, so that an outline gains nothing by being large.
            double cost = Chance.LEAST_HEIGHT * trace.value / line.rowCount();
            Arrays.setAll(evidence, y -> evidence[y] - cost);
        }

        /** The point of the border that is level with another. */
        Point beside(Point point) {
            double y = rowOf(point);
            int row = (int) Math.floor(y);
            return frame.toImage(whole.at(row) + (y - row) * (whole.at(row + 1) - whole.at(row)), y);
        }

        double rowOf(Point point) {
            return frame.fromImage(point).y();
        }

        double[] confidenceAt(int y) {
            int index = Math.max(0, Math.min(trace.line.rowCount() - 1, y - trace.line.firstRow()));
            return trace.support == null
                    ? new double[] {Double.NaN, Double.NaN}
                    : new double[] {trace.support[index], trace.uncertainty[index]};
        }
    }

    /** Four borders, clockwise from the top. Corner i is where border i starts. */
    private static final class Page {
        final SourceImage source;
        final Border[] borders;
        final Point[] corners = new Point[4];

        Page(SourceImage source, Border... borders) {
            this.source = source;
            this.borders = borders;
            for (int i = 0; i < 4; i++) {
                Point corner = source.middle();
                for (int round = 0; round < CORNER_ROUNDS; round++) {
                    corner = borders[i].beside(borders[(i + 3) % 4].beside(corner));
                }
                corners[i] = corner;
            }
        }

        boolean isWhole() {
            for (int i = 0; i < 4; i++) {
                double length = (i < 2 ? 1 : -1) * (end(i) - start(i));
                boolean met = borders[(i + 3) % 4].beside(corners[i]).distanceTo(corners[i]) < 0.1;
                if (!met
                        || length < LEAST_SIDE * borders[i].frame.height()
                        || !source.passes(corners[i], (x, y) -> true)) {
                    return false;
                }
            }
            return true;
        }

        double evidence() {
            double sum = 0;
            for (int i = 0; i < 4; i++) {
                for (int y : rows(i)) {
                    sum += borders[i].evidence[y];
                }
            }
            return sum;
        }

        ImageCurve toCurve(boolean dense) {
            List<Point> points = new ArrayList<>();
            List<Point> polyline = new ArrayList<>();
            List<double[]> confidence = new ArrayList<>();
            for (int i = 0; i < 4; i++) {
                Border border = borders[i];
                points.add(corners[i]);
                polyline.add(corners[i]);
                confidence.add(border.confidenceAt((int) start(i)));
                for (int y : rows(i)) {
                    boolean vertex = border.trace.polyline.hasVertexIn(y);
                    if (vertex) {
                        polyline.add(border.frame.toImage(border.trace.polyline.at(y), y));
                    }
                    if (vertex || dense) {
                        points.add(border.frame.toImage(border.whole.at(y), y));
                        confidence.add(border.confidenceAt(y));
                    }
                }
            }
            ImageCurve curve = new ImageCurve(points, polyline, true);
            curve.score = Arrays.stream(borders)
                    .mapToDouble(border -> border.trace.score)
                    .sum();
            curve.significance = Arrays.stream(borders)
                    .mapToDouble(border -> border.trace.significance)
                    .min()
                    .orElse(0);
            curve.support = confidence.stream().mapToDouble(pair -> pair[0]).toArray();
            curve.uncertainty = confidence.stream().mapToDouble(pair -> pair[1]).toArray();
            return curve;
        }

        /** The rows of a border strictly between its corners, in the order in which the outline passes them. */
        private int[] rows(int border) {
            int from = (int) Math.max(0, Math.floor(Math.min(start(border), end(border)) + 1.25));
            int until = (int)
                    Math.min(borders[border].evidence.length, Math.ceil(Math.max(start(border), end(border)) - 0.25));
            int[] rows = new int[Math.max(0, until - from)];
            Arrays.setAll(rows, i -> border < 2 ? from + i : until - 1 - i);
            return rows;
        }

        private double start(int border) {
            return borders[border].rowOf(corners[border]);
        }

        private double end(int border) {
            return borders[border].rowOf(corners[(border + 1) % 4]);
        }
    }
}
