package org.throughline.detect;

import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.FullSearch;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

/**
 * The Fast Hough Transforms of an image's bands, kept for many questions about mostly vertical polylines: the sum along
 * one, and the best one through some points. The pixels are taken as they are, with no smoothing.
 *
 * <p>Vertex {@code i} lies in row {@code round(i * (height - 1) / links)}. A link sums one pixel in each row from its
 * upper vertex to just above its lower one, and the last row counts once. Missing pixels count as a typical pixel.
 * Sums have the precision of floats, and are exact for whole numbers up to 2<sup>24</sup> from that typical level.
 *
 * <p>Instances are thread-safe. The image must not change while one is in use.
 */
public final class BandTransforms {
    private final SourceImage source;

    private final double level;
    private final Bands bands;
    private final FastHoughTransform transforms;

    private BandTransforms(Slice slice, int links) {
        Planner planner = new Planner(Settings.defaults().withLinks(links).withKeepMargins(true));
        this.source = planner.source(slice);
        RowImage pixels = RowImages.filled(source.grid(false).view(source.channels.get(0)));
        this.level = source.channels.get(0).level();
        this.bands = planner.draft().limits.bands(source.grid(false));
        this.transforms = FastHoughTransform.stored(pixels, bands, workers());
    }

    /**
     * Transforms a two-dimensional image in O(width * height * log(height / links)).
     *
     * @throws DetectionException if the image has too few rows for so many links
     */
    public static BandTransforms of(RandomAccessibleInterval<? extends RealType<?>> image, int links) {
        return DetectionException.translating(() -> new BandTransforms(Slice.of(image), links));
    }

    /** The number of links, and of bands. */
    public int links() {
        return bands.count();
    }

    /** The row of a vertex, from 0 to {@link #links()}. */
    public int row(int vertex) {
        return bands.row(vertex);
    }

    /**
     * A copy of a band's transform. The first coordinate is the x of a link's upper vertex; the second is its shift,
     * the x of the lower vertex less that, and runs from negative to positive. Links that leave the image are NaN.
     */
    public RandomAccessibleInterval<DoubleType> band(int band) {
        int width = bands.width();
        int maxShift = bands.maxShift(band);
        double[] sums = new double[width * (2 * maxShift + 1)];
        Arrays.setAll(sums, i -> linkSum(band, i % width, i % width + i / width - maxShift));
        return Views.translate(ArrayImgs.doubles(sums, width, 2L * maxShift + 1), 0, -maxShift);
    }

    /**
     * The sum of the pixels along a polyline, in O(links).
     *
     * @param xs the column of each vertex
     * @throws DetectionException if a vertex is outside or missing, or a link is steeper than 45 degrees
     */
    public double sum(int... xs) {
        if (xs.length != links() + 1) {
            throw new DetectionException(
                    links() + " links have " + (links() + 1) + " vertices, not " + xs.length + ".");
        }
        double sum = 0;
        for (int band = 0; band < links(); band++) {
            requireInside(new Point(xs[band], row(band)));
            requireInside(new Point(xs[band + 1], row(band + 1)));
            if (Math.abs(xs[band + 1] - xs[band]) > bands.maxShift(band)) {
                throw new DetectionException("Link " + (band + 1) + " is steeper than 45 degrees.");
            }
            sum += linkSum(band, xs[band], xs[band + 1]);
        }
        return sum + transforms.lastRow()[xs[links()]] + level;
    }

    /** The columns of the vertices of the best polyline through some points, or none, with any bends. */
    public int[] best(Point... through) {
        return best(90, through);
    }

    /**
     * The columns of the vertices of the best polyline that bends at most {@code maxBend} degrees at every vertex and
     * passes within half a pixel of each of the points, which may lie in any row.
     *
     * @throws DetectionException if a point is outside, or no such polyline exists
     */
    public int[] best(double maxBend, Point... through) {
        Settings settings = Settings.defaults().withMaxBend(maxBend).withThrough(Arrays.asList(through));
        List<Point> pins = settings.through();
        pins.forEach(this::requireInside);

        Polyline best = FullSearch.best(new DynamicProgramme(transforms, new BendRule(maxBend, 0), pins, workers()))
                .orElseThrow(
                        () -> new DetectionException(PlanCheck.unreachable(pins).getMessage()))
                .polyline();
        int[] xs = new int[best.size()];
        Arrays.setAll(xs, vertex -> (int) best.x(vertex));
        return xs;
    }

    private void requireInside(Point point) {
        DetectionException.translating(() -> source.requireInside(point));
    }

    private double linkSum(int band, int from, int to) {
        return to < 0 || to >= bands.width()
                ? Double.NaN
                : transforms.sum(band, from, to - from) + level * bands.rows(band);
    }

    private static Workers workers() {
        return new Planner(Settings.defaults()).workers(Progress.SILENT);
    }
}
