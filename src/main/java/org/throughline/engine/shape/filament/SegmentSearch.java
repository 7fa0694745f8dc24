package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.frame.GridFrame;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.search.DiscountedPathSearch;
import org.throughline.engine.search.PartialSearch;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** Finds rough pieces of line in one tile of a level, by the transform and the programme along both axes. */
final class SegmentSearch {
    private static final int TILE = 512;
    private static final int OVERLAP = 12;
    private static final int LINK_ROWS = 4;

    /** The axes overlap, so that a diagonal line may wind without leaving either. */
    private static final double MAX_SLOPE = 57;

    private static final BendRule BENDS = new BendRule(50, 0.06);

    /** What follows a link counts this much, so that a long filament does not lure the paths of its neighbours. */
    private static final double DISCOUNT = 0.93;

    /** Links beyond this slope, 22.5 degrees, sum the filter for the diagonal. */
    private static final double DIAGONAL = 0.41;

    /** The pixels that such a link typically covers in a row. */
    private static final float SLANT = 1.25f;

    /** Noise alone makes the flanks differ, or bends the crest, by up to so many deviations. */
    private static final float TOLERANCE = 1.5f;

    /** How much a crest that bends along the line, as on a speck, takes off the response. */
    private static final float BLOB = 0.5f;

    /** The evidence that a piece needs. It may be far below significance, since linked pieces add up. */
    private static final double LEAST = 8;

    private final ScaleLevel level;
    private final int left;
    private final int top;
    private final int width;
    private final int height;
    private final float[][] evidence;

    /** For the columns and rows from the first of two numbers to before the second. */
    private SegmentSearch(ScaleLevel level, int[] xs, int[] ys, SearchArea area) {
        this.level = level;
        this.left = xs[0];
        this.top = ys[0];
        this.width = xs[1] - left;
        this.height = ys[1] - top;
        this.evidence = new float[RidgeFilter.HEADINGS][width * height];
        weigh(area);
    }

    /** The pieces of all levels. Many are doubles, or run on through noise. */
    static List<Segment> find(List<ScaleLevel> levels, SearchArea area, Workers workers) {
        List<int[]> tiles = new ArrayList<>();
        for (int i = 0; i < levels.size(); i++) {
            int columns = tiles(levels.get(i).plane.width);
            for (int tile = 0; tile < columns * tiles(levels.get(i).plane.height); tile++) {
                tiles.add(new int[] {i, tile % columns, tile / columns});
            }
        }
        return workers
                .map(tiles.size(), (index, share) -> {
                    int[] tile = tiles.get(index);
                    ScaleLevel level = levels.get(tile[0]);
                    SegmentSearch search = new SegmentSearch(
                            level, span(level.plane.width, tile[1]), span(level.plane.height, tile[2]), area);
                    List<Segment> pieces = search.along(false, share);
                    pieces.addAll(search.along(true, share));
                    workers.report((index + 1.0) / tiles.size());
                    return pieces;
                })
                .stream()
                .flatMap(List::stream)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The best polyline from one place to another. */
    static List<Point> between(Point start, Point end, ScaleLevel level, SearchArea area, Workers workers) {
        Point a = new Point(start.x() / level.sigma, start.y() / level.sigma);
        Point b = new Point(end.x() / level.sigma, end.y() / level.sigma);
        double room = a.distanceTo(b) / 2 + LINK_ROWS;
        SegmentSearch search = new SegmentSearch(
                level, span(a.x(), b.x(), room, level.plane.width), span(a.y(), b.y(), room, level.plane.height), area);
        boolean horizontal = Math.abs(a.x() - b.x()) > Math.abs(a.y() - b.y());
        GridFrame frame = new GridFrame(search.left, search.top, search.width, search.height, horizontal);
        Point from = frame.fromImage(a);
        Point to = frame.fromImage(b);
        DynamicProgramme programme = search.programme(horizontal, Arrays.asList(from, to), workers);
        int first = programme.bands.bandOf(Math.min(from.y(), to.y()));
        int last = programme.bands.bandOf(Math.max(from.y(), to.y()));
        List<Point> vertices = new PartialSearch(programme, 0, first, last)
                .best(1)
                .map(path -> search.vertices(path.polyline(), horizontal, first + 1, last))
                .orElseGet(ArrayList::new);
        if (from.y() > to.y()) {
            Collections.reverse(vertices);
        }
        vertices.add(0, start);
        vertices.add(end);
        return vertices;
    }

    private static int[] span(double a, double b, double room, int size) {
        return new int[] {(int) Math.max(0, Math.min(a, b) - room), (int) Math.min(size, Math.max(a, b) + room)};
    }

    private static int tiles(int size) {
        return (size + TILE - 1) / TILE;
    }

    private static int[] span(int size, int tile) {
        int side = (size + tiles(size) - 1) / tiles(size);
        return new int[] {Math.max(0, tile * side - OVERLAP), Math.min(size, (tile + 1) * side + OVERLAP)};
    }

    private void weigh(SearchArea area) {
        RidgeFilter filter = new RidgeFilter(level.plane);
        float[] deflations = new float[RidgeFilter.HEADINGS];
        for (int heading = 0; heading < deflations.length; heading++) {
            double angle = heading * Math.PI / deflations.length;
            deflations[heading] = 1 / (float) level.noise.shape.inflation(level.sign, Math.sin(angle), Math.cos(angle));
        }
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                filter.moveTo(left + x, top + y);
                float scale =
                        !area.hasRegion() || area.allows(toImage(x, y)) ? 1 / level.noise.at(left + x, top + y) : 0;
                for (int heading = 0; heading < RidgeFilter.HEADINGS; heading++) {
                    float across = level.sign * scale * filter.ridge[heading];
                    float along = level.sign * scale * filter.ridge[RidgeFilter.across(heading)];
                    float z = across - excess(scale * filter.step[heading]) - BLOB * excess(along);
                    evidence[heading][y * width + x] = Float.isNaN(z) ? LineEvidence.UNSEEN : z * deflations[heading];
                }
            }
        }
        for (float[] values : evidence) {
            LineEvidence.replace(values);
        }
    }

    private static float excess(float deviations) {
        return LineEvidence.positive(deviations - TOLERANCE);
    }

    private List<Segment> along(boolean horizontal, Workers workers) {
        double grain = level.noise.shape.grain;
        return DiscountedPathSearch.of(
                        programme(horizontal, Collections.emptyList(), workers), DISCOUNT, LEAST * grain, 1)
                .stream()
                .map(path -> new Segment(
                        vertices(path.polyline(), horizontal, 0, Integer.MAX_VALUE), level, path.value() / grain))
                .collect(Collectors.toList());
    }

    /** A path's vertices from one border of bands to another, in pixels. */
    private List<Point> vertices(Polyline path, boolean horizontal, int first, int last) {
        return IntStream.range(0, path.size())
                .filter(i -> path.row(i) / LINK_ROWS >= first && path.row(i) / LINK_ROWS <= last)
                .mapToObj(i -> horizontal ? toImage(path.row(i), path.x(i)) : toImage(path.x(i), path.row(i)))
                .collect(Collectors.toList());
    }

    private DynamicProgramme programme(boolean horizontal, List<Point> pins, Workers workers) {
        int breadth = horizontal ? height : width;
        int length = horizontal ? width : height;
        int links = (length + LINK_ROWS - 1) / LINK_ROWS;
        Bands bands = new Bands(breadth, links * LINK_ROWS + 1, links, MAX_SLOPE);
        RowImage straight = rows(horizontal ? RidgeFilter.RIGHT : RidgeFilter.DOWN, horizontal, bands, 1);
        RowImage rising = rows(RidgeFilter.DOWN_RIGHT, horizontal, bands, SLANT);
        RowImage falling = rows(RidgeFilter.DOWN_LEFT, horizontal, bands, SLANT);
        FastHoughTransform transforms = FastHoughTransform.byVelocity(
                slope -> slope > DIAGONAL ? rising : slope < -DIAGONAL ? falling : straight, bands);
        return new DynamicProgramme(transforms, BENDS, pins, workers);
    }

    /** The evidence for a heading, times the length that a link covers in a row. */
    private RowImage rows(int heading, boolean horizontal, Bands bands, float length) {
        float[] values = evidence[heading];
        return RowImage.of(bands.width(), bands.height(), (y, row) -> {
            boolean inside = y < (horizontal ? width : height);
            for (int x = 0; x < row.length; x++) {
                row[x] = inside ? length * values[horizontal ? x * width + y : y * width + x] : 0;
            }
            return false;
        });
    }

    private Point toImage(double x, double y) {
        return new Point((left + x) * level.sigma, (top + y) * level.sigma);
    }

    /** A polyline with whole-sample vertices, and the evidence that the programme summed along it. */
    static final class Segment {
        private final List<Point> vertices;
        final ScaleLevel level;
        final double evidence;

        Segment(List<Point> vertices, ScaleLevel level, double evidence) {
            this.vertices = vertices;
            this.level = level;
            this.evidence = evidence;
        }

        Filament line() {
            return Filament.along(vertices, vertex -> level, false);
        }
    }
}
