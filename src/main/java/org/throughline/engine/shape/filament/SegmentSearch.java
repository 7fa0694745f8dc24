package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.search.GreedyPaths;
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

    /** Links beyond this slope, 22.5 degrees, sum the filter for the diagonal. */
    private static final double DIAGONAL = 0.41;

    /** Noise alone makes the flanks differ, or bends the crest, by up to so many deviations. */
    private static final float TOLERANCE = 1.5f;

    private static final float STEP = 1f;
    private static final float BLOB = 0.5f;
    private static final double LEAST = 9;

    private final ScaleLevel level;
    private final int left;
    private final int top;
    private final int width;
    private final int height;
    private final float[][] evidence;

    private SegmentSearch(ScaleLevel level, int column, int row) {
        int[] xs = span(level.plane.width, column);
        int[] ys = span(level.plane.height, row);
        this.level = level;
        this.left = xs[0];
        this.top = ys[0];
        this.width = xs[1] - left;
        this.height = ys[1] - top;
        this.evidence = new float[RidgeFilter.HEADINGS][width * height];
    }

    /** The pieces of all levels. Many are doubles, or run on through noise. */
    static List<Segment> find(List<ScaleLevel> levels, Predicate<Point> region, Workers workers) {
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
                    SegmentSearch search = new SegmentSearch(levels.get(tile[0]), tile[1], tile[2]);
                    search.weigh(region);
                    List<Segment> pieces = search.along(false, share);
                    pieces.addAll(search.along(true, share));
                    workers.report((index + 1.0) / tiles.size());
                    return pieces;
                })
                .stream()
                .flatMap(List::stream)
                .collect(Collectors.toList());
    }

    private static int tiles(int size) {
        return (size + TILE - 1) / TILE;
    }

    private static int[] span(int size, int tile) {
        int side = (size + tiles(size) - 1) / tiles(size);
        return new int[] {Math.max(0, tile * side - OVERLAP), Math.min(size, (tile + 1) * side + OVERLAP)};
    }

    private void weigh(Predicate<Point> region) {
        RidgeFilter filter = new RidgeFilter(level.plane);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                filter.moveTo(left + x, top + y);
                float scale = region.test(toImage(x, y)) ? 1 / level.noise.at(left + x, top + y) : 0;
                for (int heading = 0; heading < RidgeFilter.HEADINGS; heading++) {
                    float across = level.sign * scale * filter.ridge[heading];
                    float along = level.sign * scale * filter.ridge[(heading + 2) % RidgeFilter.HEADINGS];
                    float z = across - STEP * excess(scale * filter.step[heading]) - BLOB * excess(along);
                    evidence[heading][y * width + x] = (float) LineEvidence.of(z);
                }
            }
        }
    }

    private static float excess(float deviations) {
        return Math.max(0, deviations - TOLERANCE);
    }

    private List<Segment> along(boolean horizontal, Workers workers) {
        int breadth = horizontal ? height : width;
        int length = horizontal ? width : height;
        int links = (length + LINK_ROWS - 1) / LINK_ROWS;
        Bands bands = new Bands(breadth, links * LINK_ROWS + 1, links, MAX_SLOPE);
        RowImage straight = rows(horizontal ? RidgeFilter.RIGHT : RidgeFilter.DOWN, horizontal, bands, 1);
        RowImage rising = rows(RidgeFilter.DOWN_RIGHT, horizontal, bands, 1.25f);
        RowImage falling = rows(RidgeFilter.DOWN_LEFT, horizontal, bands, 1.25f);
        FastHoughTransform transforms = FastHoughTransform.byVelocity(
                slope -> slope > DIAGONAL ? rising : slope < -DIAGONAL ? falling : straight, bands);
        DynamicProgramme programme = new DynamicProgramme(transforms, BENDS, Collections.emptyList(), workers);
        List<Segment> pieces = new ArrayList<>();
        for (LinkPath path : GreedyPaths.of(programme, LEAST * level.noise.grain, 1)) {
            Polyline line = path.polyline();
            List<Point> vertices = IntStream.range(0, line.size())
                    .mapToObj(i -> horizontal ? toImage(line.row(i), line.x(i)) : toImage(line.x(i), line.row(i)))
                    .collect(Collectors.toList());
            pieces.add(new Segment(vertices, level, path.value() / level.noise.grain));
        }
        return pieces;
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
        final List<Point> vertices;
        final ScaleLevel level;
        final double evidence;

        Segment(List<Point> vertices, ScaleLevel level, double evidence) {
            this.vertices = vertices;
            this.level = level;
            this.evidence = evidence;
        }
    }
}
