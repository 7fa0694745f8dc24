package org.throughline.engine.shape.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;

/**
 * Finds how many pixels a unit of the layers' lengths has. The scale at which their order explains the most contrast
 * tells which edge is which; the one that puts the layers' thicknesses in the middle of their ranges is then taken.
 */
final class LayerScale {
    /** Finer than ranges of thickness are narrow. */
    private static final double STEP = 1.25;

    /** Borders cannot be told apart if they have fewer pixels each. */
    private static final double LEAST_PIXELS = 2;

    /** A wrong scale holds thicknesses at the ends of their ranges, and lets go of them in a few rounds. */
    private static final int ROUNDS = 3;

    private final List<RowImage> profiles;
    private final LayerSpec spec;
    private final double sigma;

    /** Works on the mean profiles across a curve along which the layers run. */
    LayerScale(FramedImage framed, LayerSpec spec, double sigma, double[] course) {
        this.profiles = framed.channels.stream()
                .map(channel -> framed.region.map(mask -> mask.cut(channel)).orElse(channel))
                .map(channel -> profiles(channel, course))
                .collect(Collectors.toList());
        this.spec = spec;
        this.sigma = sigma;
    }

    /** The scale for layers that take at most so many pixels. */
    double within(int width) {
        int[] telling = IntStream.range(0, spec.gaps.size())
                .filter(gap -> spec.gaps.get(gap).min > 0 && Double.isFinite(spec.gaps.get(gap).max))
                .toArray();
        if (telling.length == 0) {
            throw new InfeasibleException(
                    "layer-scale=auto needs a range of thickness with both ends above 0, such as 2..9.");
        }
        double usual = Arrays.stream(telling)
                .mapToDouble(gap -> Math.sqrt(spec.gaps.get(gap).min * spec.gaps.get(gap).max))
                .sum();
        double largest = width / usual;
        double smallest = Math.min(largest, LEAST_PIXELS * telling.length / usual);
        double scale = smallest;
        double most = Double.NEGATIVE_INFINITY;
        for (double tried = smallest; tried <= largest; tried *= STEP) {
            double contrast =
                    orderings(tried).stream().mapToDouble(LayerScale::contrast).sum();
            if (contrast > most) {
                most = contrast;
                scale = tried;
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            double thickness = Quantiles.median(orderings(scale).stream()
                    .map(BorderOrdering::best)
                    .mapToDouble(xs -> Arrays.stream(telling)
                            .map(gap -> xs[gap + 1] - xs[gap])
                            .sum()));
            scale = Math.max(smallest, Math.min(largest, thickness / usual));
        }
        return scale;
    }

    /** A row for each block, missing where most of the block is. */
    private static RowImage profiles(RowImage channel, double[] course) {
        double[] right = new double[course.length];
        Arrays.fill(right, channel.width() - 1);
        ShearedView view = new ShearedView(course, new double[course.length], right);
        RowImage present = channel.map((y, row, missing) -> {
            for (int x = 0; x < row.length; x++) {
                row[x] = Float.isNaN(row[x]) ? 0 : 1;
            }
            return false;
        });
        float[][] sums = RemainingGain.blockMeans(view.of(channel));
        float[][] shares = RemainingGain.blockMeans(view.of(present));
        return RowImage.of(view.width, sums.length, (block, row) -> {
            for (int u = 0; u < row.length; u++) {
                row[u] = shares[block][u] > 0.5 ? sums[block][u] / shares[block][u] : Float.NaN;
            }
            return true;
        });
    }

    /** A chain for each block. Filters answer in the image's units at any sigma, so scales can be compared. */
    private List<BorderOrdering> orderings(double scale) {
        LayerSpec sized = spec.inPixels(scale, sigma);
        List<RowImage> responses = sized.borders.stream()
                .map(border -> RowImages.filled(border.response.of(profiles, border.sigma)))
                .collect(Collectors.toList());
        List<BorderOrdering> orderings = new ArrayList<>();
        for (int block = 0; block < profiles.get(0).height(); block++) {
            float[][] rows = new float[responses.size()][profiles.get(0).width()];
            for (int border = 0; border < rows.length; border++) {
                responses.get(border).read(block, rows[border]);
            }
            orderings.add(new BorderOrdering(rows, sized, 0));
        }
        return orderings;
    }

    private static double contrast(BorderOrdering ordering) {
        int[] positions = ordering.best();
        return IntStream.range(0, positions.length)
                .mapToDouble(border -> ordering.gain(border, positions[border]))
                .sum();
    }
}
