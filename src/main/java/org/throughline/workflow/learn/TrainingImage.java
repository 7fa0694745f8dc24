package org.throughline.workflow.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Direction;
import org.throughline.detect.Feature;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;

/** An example as a search sees it: grey, with its curves running down and in the order of their positions. */
final class TrainingImage {
    /** Hands shake: a curve may go back by this many pixels and still count as running one way. */
    private static final double MOST_BACKWARDS = 3;

    /** Curves that overlap by less than this many pixels only touch. */
    private static final double TOUCHING = 1.5;

    final Example example;
    final boolean horizontal;
    final RowImage image;
    final List<Polyline> curves = new ArrayList<>();
    final List<String> names = new ArrayList<>();

    TrainingImage(Example example, boolean horizontal) {
        this.example = example;
        this.horizontal = horizontal;
        this.image = grey();
        List<Polyline> given =
                IntStream.range(0, example.curves.size()).mapToObj(this::traced).collect(Collectors.toList());
        IntStream.range(0, given.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> meanX(given.get(i))))
                .forEach(i -> {
                    curves.add(given.get(i));
                    names.add(example.curveNames.get(i));
                });
    }

    /** Points of the image as a curve with an x in every row; empty if they span less than two rows. */
    Optional<Polyline> inRows(List<Point> points) {
        NavigableMap<Double, Double> xs = points.stream()
                .collect(Collectors.groupingBy(
                        this::along, TreeMap::new, Collectors.averagingDouble(at -> horizontal ? at.y() : at.x())));
        int first = (int) Math.max(0, Math.ceil(xs.firstKey()));
        int last = (int) Math.min(image.height() - 1, Math.floor(xs.lastKey()));
        if (last <= first) {
            return Optional.empty();
        }
        return Optional.of(Polyline.dense(first, last, y -> {
            Map.Entry<Double, Double> above = xs.floorEntry((double) y);
            Map.Entry<Double, Double> below = xs.ceilingEntry((double) y);
            double share = above.equals(below) ? 0 : (y - above.getKey()) / (below.getKey() - above.getKey());
            return above.getValue() + share * (below.getValue() - above.getValue());
        }));
    }

    /** The thickness after a curve in each row that the next has too, in ascending order. */
    double[] thicknesses(int gap) {
        Polyline upper = curves.get(gap);
        Polyline lower = curves.get(gap + 1);
        return IntStream.rangeClosed(upper.firstRow(), upper.lastRow())
                .filter(lower::covers)
                .mapToDouble(y -> lower.at(y) - upper.at(y))
                .sorted()
                .toArray();
    }

    /** Whether the curves lie side by side and never cross. */
    boolean isLayered() {
        return IntStream.range(0, curves.size() - 1)
                .mapToObj(this::thicknesses)
                .allMatch(sorted -> sorted.length > 0 && sorted[0] > -TOUCHING);
    }

    /** Up to so many of a curve's rows, evenly spread. */
    static int[] sampledRows(Polyline curve, int most) {
        int count = Math.min(most, curve.rowCount());
        return IntStream.range(0, count)
                .map(i -> curve.firstRow() + (int) ((i + 0.5) * curve.rowCount() / count))
                .toArray();
    }

    private double along(Point point) {
        // Adding zero turns minus zero into the same key.
        return (horizontal ? point.x() : point.y()) + 0.0;
    }

    private Polyline traced(int index) {
        List<Point> points = example.curves.get(index);
        String which = "Curve \"" + example.curveNames.get(index) + "\" of " + example.name;
        String way = horizontal ? "from left to right" : "from top to bottom";
        if (backwards(points, 1) > MOST_BACKWARDS && backwards(points, -1) > MOST_BACKWARDS) {
            throw new LearningException(which + " turns back on itself. Only curves that run one way, here " + way
                    + ", can be learned; list their points in order.");
        }
        return inRows(points)
                .orElseThrow(
                        () -> new LearningException(which + " spans less than 2 pixels of the image " + way + "."));
    }

    private double backwards(List<Point> points, int sense) {
        double furthest = Double.NEGATIVE_INFINITY;
        double most = 0;
        for (Point point : points) {
            furthest = Math.max(furthest, sense * along(point));
            most = Math.max(most, furthest - sense * along(point));
        }
        return most;
    }

    private static double meanX(Polyline curve) {
        return IntStream.range(0, curve.size()).mapToDouble(curve::x).average().orElse(0);
    }

    private RowImage grey() {
        Settings plain = Settings.defaults()
                .withDirection(horizontal ? Direction.HORIZONTAL : Direction.VERTICAL)
                .withFeature(Feature.BRIGHT)
                .withSigma(0);
        RandomAccess<FloatType> pixels =
                CurveDetector.response(example.slice, plain).randomAccess();
        Slice slice = example.slice;
        float[][] rows =
                horizontal ? new float[slice.width()][slice.height()] : new float[slice.height()][slice.width()];
        for (int y = 0; y < rows.length; y++) {
            pixels.setPosition(y, horizontal ? 0 : 1);
            for (int x = 0; x < rows[y].length; x++) {
                pixels.setPosition(x, horizontal ? 1 : 0);
                rows[y][x] = pixels.get().get();
            }
        }
        return RowImage.of(rows[0].length, rows.length, (y, row) -> {
            System.arraycopy(rows[y], 0, row, 0, row.length);
            return true;
        });
    }
}
