package org.throughline.engine.shape.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.GuideFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.CoarseTrace;
import org.throughline.engine.locate.Corridor;
import org.throughline.engine.locate.FeatureProbe;
import org.throughline.engine.locate.OrientationField;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.search.Limits;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/**
 * A page: four borders, each traced along a side of the located page and joined to the next at their corner. The
 * outline runs clockwise from the top left, and its polyline has as many vertices on each side.
 */
public final class PageDetector implements ShapeDetector {
    /** How far a curled or folded border may lie from its bowed side, as a share of that side's length. */
    private static final double CURL = 0.03;

    /** How far the border may lie from where the orientation field has it, in cells and at least in pixels. */
    private static final double TOLERANCE = 1.5;

    private static final double LEAST_TOLERANCE = 3;

    /** Paper bends gently: with more links to a side, {@code auto} would follow thumbs and print. */
    private static final int MOST_LINKS = 8;

    /** Borders that meet at the flattest corner of a page come ten times nearer to it in so many rounds. */
    private static final int CORNER_ROUNDS = 30;

    @Override
    public CoarseModel coarseModel() {
        return CoarseModel.LINES;
    }

    @Override
    public Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Workers workers,
            BiFunction<Plan, FreeParameters, Plan> auto) {
        FeatureProbe.Source prober = (source, feature, share) -> Optional.of(corridors(source, draft, share))
                .filter(sides -> !sides.isEmpty())
                .map(sides -> new FeatureProbe(1, () -> sides));
        return FeatureProbe.choose(count, sources, draft, open, prober, workers);
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        List<Corridor> corridors = corridors(source, plan, workers);
        int rows = corridors.stream()
                .mapToInt(side -> side.framed.frame.height())
                .min()
                .orElse(2);
        Plan fitting = plan.with(plan.limits.with(Math.min(plan.limits.links, rows / 2), plan.limits.maxBend));
        List<Border> borders = new ArrayList<>();
        for (Corridor side : corridors) {
            side.trace(fitting, workers)
                    .ifPresent(curve -> borders.add(new Border(side.framed.frame, curve, fitting.limits)));
        }
        if (borders.size() < 4
                || borders.stream().anyMatch(side -> side.curve.significance < plan.request.minSignificance)) {
            notes.add("No page outline: no four clear borders meet inside the image.");
            return Collections.emptyList();
        }
        return Collections.singletonList(joined(borders));
    }

    /** One for each side, or none. */
    private static List<Corridor> corridors(SourceImage source, Plan plan, Workers workers) {
        PageLocator locator = new PageLocator(source, plan.evidence.response, workers);
        return locator.page(workers)
                .map(page -> workers.map(
                        4, (side, share) -> corridor(source, page, side, locator.pyramid.get(0), plan, share)))
                .orElse(Collections.emptyList());
    }

    private static Corridor corridor(
            SourceImage source,
            Quadrilateral page,
            int side,
            OrientationField orientations,
            Plan plan,
            Workers workers) {
        double tolerance = Math.max(LEAST_TOLERANCE, TOLERANCE * orientations.image.cell);
        double curl = Math.max(tolerance, CURL * page.length(side));
        List<Point> line = IntStream.rangeClosed(0, 100)
                .mapToObj(i -> page.at(side, i / 100.0))
                .collect(Collectors.toList());
        Corridor bowed = Corridor.down(
                source,
                GuideFrame.across(line, curl + tolerance, curl + tolerance, false),
                tolerance,
                plan.evidence.sigma,
                workers);
        double middle = bowed.middle.at(0);
        return CoarseTrace.in(
                        bowed.framed.frame,
                        orientations,
                        1,
                        (x, y) -> 1 / (1 + Math.pow((x - middle) / curl, 2)),
                        Collections.emptyList(),
                        workers)
                .map(trace -> new Corridor(bowed.framed, trace.line, tolerance))
                .orElse(bowed)
                .stiffOver(page.length(side) / MOST_LINKS);
    }

    private static ImageCurve joined(List<Border> borders) {
        Point[] corners = new Point[4];
        for (int side = 0; side < 4; side++) {
            Border before = borders.get((side + 3) % 4);
            corners[side] = borders.get(side).at(0);
            for (int round = 0; round < CORNER_ROUNDS; round++) {
                corners[side] = borders.get(side).beside(before.beside(corners[side], before.last), 0);
            }
        }
        List<Point> points = new ArrayList<>();
        List<Point> polyline = new ArrayList<>();
        DoubleStream.Builder support = DoubleStream.builder();
        DoubleStream.Builder uncertainty = DoubleStream.builder();
        for (int side = 0; side < 4; side++) {
            Border border = borders.get(side);
            polyline.add(corners[side]);
            polyline.addAll(border.innerVertices());
            int[] rows = border.rowsBetween(corners[side], corners[(side + 1) % 4]);
            for (int i = 0; i < rows.length; i++) {
                points.add(i == 0 ? corners[side] : border.at(rows[i]));
                support.add(border.valueIn(border.curve.support, rows[i]));
                uncertainty.add(border.valueIn(border.curve.uncertainty, rows[i]));
            }
        }
        ImageCurve outline = new ImageCurve(points, polyline, true);
        outline.score =
                borders.stream().mapToDouble(border -> border.curve.score).sum();
        outline.significance = borders.stream()
                .mapToDouble(border -> border.curve.significance)
                .min()
                .orElse(0);
        outline.support = support.build().toArray();
        outline.uncertainty = uncertainty.build().toArray();
        return outline;
    }

    /** A traced side, which goes straight on beyond its ends. */
    private static final class Border {
        /** The other border blurs so many rows at a corner. The direction there is taken further in. */
        private static final int BLURRED = 3;

        final CurveFrame frame;
        final FramedCurve curve;
        final Bands bands;
        final int last;

        Border(CurveFrame frame, FramedCurve curve, Limits limits) {
            this.frame = frame;
            this.curve = curve;
            this.bands = limits.bands(frame);
            this.last = frame.height() - 1;
        }

        Point at(int row) {
            return frame.toImage(curve.line.at(row), row);
        }

        /** The point nearest to another on the straight line that prolongs the border at one of its ends. */
        Point beside(Point point, int end) {
            int inwards = (end == 0 ? 1 : -1) * Math.min(BLURRED, last / 4);
            Point near = at(end + inwards);
            Point far = at(end + 4 * inwards);
            double along =
                    (point.x() - near.x()) * (far.x() - near.x()) + (point.y() - near.y()) * (far.y() - near.y());
            return near.towards(far, along / Math.pow(near.distanceTo(far), 2));
        }

        List<Point> innerVertices() {
            return IntStream.range(1, bands.count())
                    .map(bands::row)
                    .mapToObj(row -> frame.toImage(curve.polyline.at(row), row))
                    .collect(Collectors.toList());
        }

        /** A row for the first corner, then the rows of the points that lie clear of both. */
        int[] rowsBetween(Point start, Point end) {
            double length = start.distanceTo(end);
            return IntStream.range(0, last)
                    .filter(row -> row == 0
                            || curve.line.hasVertexIn(row)
                                    && row >= BLURRED
                                    && row <= last - BLURRED
                                    && Math.max(at(row).distanceTo(start), at(row).distanceTo(end)) < length - 0.5)
                    .toArray();
        }

        double valueIn(double[] byRow, int row) {
            return byRow == null
                    ? Double.NaN
                    : byRow[Math.max(0, Math.min(byRow.length - 1, row - curve.line.firstRow()))];
        }
    }
}
