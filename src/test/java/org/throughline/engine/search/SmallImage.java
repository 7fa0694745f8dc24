package org.throughline.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.LinkPath;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** A random image of whole numbers, with the definitions of sums and bends written out apart from the product's. */
public final class SmallImage {
    public final int width;
    public final int height;
    public final int links;
    public final float[][] pixels;
    private final double maxSlope;

    public SmallImage(Random random, int width, int height, int links, double maxSlope) {
        this.width = width;
        this.height = height;
        this.links = links;
        this.maxSlope = maxSlope;
        this.pixels = new float[height][width];
        int lowest = new int[] {0, -50, -60, -200}[random.nextInt(4)];
        for (float[] row : pixels) {
            for (int x = 0; x < width; x++) {
                row[x] = lowest + random.nextInt(100);
            }
        }
    }

    public int row(int vertex) {
        return (int) Math.round(vertex * (height - 1.0) / links);
    }

    /** The column of a link's pixel in one of its rows. */
    private static int column(int x, int shift, int rows, int row, boolean lower) {
        if (rows == 1) {
            return x;
        }
        int upper = 1;
        while (2 * upper < rows) {
            upper *= 2;
        }
        int upperShift = (int) Math.rint(shift * upper / (double) rows);
        if (lower && rows == 2) {
            upperShift = shift - upperShift;
        }
        return row < upper
                ? column(x, upperShift, upper, row, false)
                : column(x + upperShift, shift - upperShift, rows - upper, row - upper, true);
    }

    /** The sum along a link; pixels outside count as zero. */
    public double linkSum(int band, int from, int to) {
        int rows = row(band + 1) - row(band);
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            int x = column(from, to - from, rows, i, false);
            sum += x < 0 || x >= width ? 0 : pixels[row(band) + i][x];
        }
        return sum;
    }

    public double linksSum(int firstBand, int[] xs) {
        double sum = 0;
        for (int i = 0; i + 1 < xs.length; i++) {
            sum += linkSum(firstBand + i, xs[i], xs[i + 1]);
        }
        return sum;
    }

    public double sum(int[] xs) {
        return linksSum(0, xs) + pixels[height - 1][xs[links]];
    }

    public double angle(int band, int shift) {
        return Math.toDegrees(Math.atan2(shift, row(band + 1) - row(band)));
    }

    public double[] bends(int firstBand, int[] xs) {
        double[] bends = new double[xs.length - 2];
        Arrays.setAll(
                bends,
                i -> Math.abs(
                        angle(firstBand + i + 1, xs[i + 2] - xs[i + 1]) - angle(firstBand + i, xs[i + 1] - xs[i])));
        return bends;
    }

    public static boolean allows(double limit, double... bends) {
        return limit == 90 || Arrays.stream(bends).allMatch(bend -> bend <= limit + 1e-9);
    }

    /** Every polyline over some bands that keeps the limits, with its vertices between two columns. */
    public List<int[]> polylines(int firstBand, int count, double limit, int left, int right) {
        List<int[]> all = new ArrayList<>();
        for (int x = left; x <= right; x++) {
            all.add(new int[] {x});
        }
        for (int link = 0; link < count; link++) {
            List<int[]> longer = new ArrayList<>();
            for (int[] start : all) {
                for (int x = left; x <= right; x++) {
                    int[] xs = Arrays.copyOf(start, link + 2);
                    xs[link + 1] = x;
                    if (Math.abs(angle(firstBand + link, x - xs[link])) <= maxSlope + 1e-9
                            && allows(limit, bends(firstBand, xs))) {
                        longer.add(xs);
                    }
                }
            }
            all = longer;
        }
        return all;
    }

    public List<int[]> polylines(double limit) {
        return polylines(0, links, limit, 0, width - 1);
    }

    DynamicProgramme programme(double limit, double penalty, int margin) {
        RowImage raster = RowImage.of(width + 2 * margin, height, (y, row) -> {
            Arrays.fill(row, 0);
            System.arraycopy(pixels[y], 0, row, margin, width);
            return false;
        });
        Bands bands = new Bands(raster.width(), height, links, maxSlope);
        return new DynamicProgramme(
                FastHoughTransform.streamed(raster, bands),
                new BendRule(limit, penalty),
                List.of(),
                Workers.of(1, () -> false));
    }

    static int[] columns(LinkPath path) {
        Polyline polyline = path.polyline();
        int[] xs = new int[polyline.size()];
        Arrays.setAll(xs, vertex -> (int) polyline.x(vertex));
        return xs;
    }
}
