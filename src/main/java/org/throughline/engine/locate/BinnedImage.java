package org.throughline.engine.locate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.geometry.Point;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

/** A part of a slice, averaged over square cells, in which a shape can be located cheaply. NaN is missing. */
public final class BinnedImage {
    /** The side of a cell in pixels. */
    public final int cell;

    public final int width;
    public final int height;

    /** One or three planes, row by row. */
    public final float[][] channels;

    /** The middle of the first cell in the image. */
    private final Point origin;

    private BinnedImage(Point origin, int cell, int width, float[][] channels) {
        this.origin = origin;
        this.cell = cell;
        this.width = width;
        this.height = channels[0].length / width;
        this.channels = channels;
    }

    /** The framed image of which binned images are made. */
    public static FramedImage framed(SourceImage source, Workers workers) {
        return new FramedImage(source, source.grid(false), workers);
    }

    /**
     * What lies within {@code reach} pixels of the box round some points, in a framed image on the image's upright
     * grid.
     */
    public static BinnedImage of(FramedImage framed, List<Point> points, double reach, int cell) {
        Point corner = framed.frame.toImage(0, 0);
        int[] columns = span(points.stream().mapToDouble(p -> p.x() - corner.x()), reach, framed.frame.width());
        int[] rows = span(points.stream().mapToDouble(p -> p.y() - corner.y()), reach, framed.frame.height());
        int width = (columns[1] - columns[0]) / cell + 1;
        int height = (rows[1] - rows[0]) / cell + 1;
        float[][] channels = new float[framed.channels.size()][width * height];
        float[] row = new float[width];
        for (int c = 0; c < channels.length; c++) {
            RowImage pixels = framed.channels.get(c);
            RowImage binned = RowImages.binned(
                    RowImages.cropped(
                            framed.region.map(region -> region.cut(pixels)).orElse(pixels),
                            columns[0],
                            rows[0],
                            columns[1] - columns[0] + 1,
                            rows[1] - rows[0] + 1),
                    cell);
            for (int y = 0; y < height; y++) {
                binned.read(y, row);
                System.arraycopy(row, 0, channels[c], y * width, width);
            }
        }
        double half = (cell - 1) / 2.0;
        return new BinnedImage(framed.frame.toImage(columns[0] + half, rows[0] + half), cell, width, channels);
    }

    private static int[] span(DoubleStream positions, double reach, int size) {
        DoubleSummaryStatistics range = positions.summaryStatistics();
        int first = (int) Math.max(0, Math.min(size - 1, range.getMin() - reach));
        return new int[] {first, (int) Math.max(first, Math.min(size - 1, range.getMax() + reach))};
    }

    /** The column, in cells, of an x in the image. */
    public double column(double x) {
        return (x - origin.x()) / cell;
    }

    /** The row, in cells, of a y in the image. */
    public double row(double y) {
        return (y - origin.y()) / cell;
    }

    public Point toImage(double column, double row) {
        return new Point(origin.x() + column * cell, origin.y() + row * cell);
    }

    /** The index in a plane of the cell that holds a position in cells; negative outside. */
    public int index(double column, double row) {
        int x = (int) (column + 1.5) - 1;
        int y = (int) (row + 1.5) - 1;
        return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
    }

    /** The first channel in the cell that holds a point of the image; NaN outside. */
    public double at(Point point) {
        int index = index(column(point.x()), row(point.y()));
        return index < 0 ? Double.NaN : channels[0][index];
    }

    /** The mean of {@link #at} over those points that have a value; NaN if none has. */
    public double meanAt(List<Point> points) {
        return points.stream()
                .mapToDouble(this::at)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** Whether a point of the image has no value here. */
    public boolean isMissing(Point point) {
        return Double.isNaN(at(point));
    }

    /** The mean of the channels. */
    public BinnedImage grey() {
        float[] mean = new float[width * height];
        for (float[] channel : channels) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += channel[i] / channels.length;
            }
        }
        return new BinnedImage(origin, cell, width, new float[][] {mean});
    }

    /** Smoothed by a Gaussian of so many cells. What is missing stays so, and does not darken its neighbours. */
    public BinnedImage blurred(double sigma) {
        Gaussian gaussian = new Gaussian(sigma);
        float[][] planes = new float[channels.length][];
        for (int c = 0; c < planes.length; c++) {
            planes[c] = gaussian.mean(channels[c], width);
            for (int i = 0; i < planes[c].length; i++) {
                planes[c][i] = Float.isNaN(channels[c][i]) ? Float.NaN : planes[c][i];
            }
        }
        return new BinnedImage(origin, cell, width, planes);
    }

    /**
     * Without dark marks up to twice {@code reach} cells wide. The borders of wider things stay where they are, and so
     * does a dark margin however thin, as the image is taken to go on as it ends.
     */
    public BinnedImage closed(int reach) {
        return filtered((line, at) -> {
            float least = Float.POSITIVE_INFINITY;
            for (int first = at - 2 * reach; first <= at; first++) {
                float most = line[at];
                for (int i = Math.max(0, first); i <= Math.min(line.length - 1, first + 2 * reach); i++) {
                    most = line[i] > most ? line[i] : most;
                }
                least = Math.min(least, most);
            }
            return least;
        });
    }

    private BinnedImage filtered(LineFilter filter) {
        float[][] planes = new float[channels.length][];
        Arrays.setAll(planes, c -> turned(turned(channels[c], width, filter), height, filter));
        return new BinnedImage(origin, cell, width, planes);
    }

    /** Filters the rows of a plane, and writes them as columns. */
    private static float[] turned(float[] plane, int length, LineFilter filter) {
        int lines = plane.length / length;
        float[] turned = new float[plane.length];
        float[] line = new float[length];
        for (int y = 0; y < lines; y++) {
            System.arraycopy(plane, y * length, line, 0, length);
            for (int x = 0; x < length; x++) {
                turned[x * lines + y] = Float.isNaN(line[x]) ? Float.NaN : filter.at(line, x);
            }
        }
        return turned;
    }

    @FunctionalInterface
    private interface LineFilter {
        float at(float[] line, int position);
    }
}
