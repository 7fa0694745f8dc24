package org.throughline.engine.shape.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;
import org.throughline.numeric.WhittakerSmoother;

/** A quantity in which the two sides of a front may differ, as it is and without what stands still. */
final class FrontChannel {
    /** Pixels this near a front belong to neither side. */
    static final double BLUR = 1.5;

    /** Bleaching is followed over this share of the rows. */
    private static final double BLEACHING_SPAN = 0.1;

    /** Standing steps are measured over this many pixels to either side. */
    static final int STANDING_DEPTH = 5;

    private static final double CLIP = 3;

    final int width;
    final int height;

    /** NaN where missing. */
    final float[][] pixels;

    /** The mean of each column. */
    private final float[] profile;

    /** The pixels less the profile, as it bleaches, and less each row's flicker. */
    final float[][] changes;

    /** The root mean square of the changes. */
    final double spread;

    /** The slope of each column's changes over time. */
    private final double[] trends;

    private FrontChannel(float[][] pixels) {
        this.pixels = pixels;
        this.width = pixels[0].length;
        this.height = pixels.length;
        this.profile = profile();
        this.changes = new float[height][];
        double[] gains = gains();
        Arrays.setAll(changes, y -> centred(pixels[y], (float) gains[y]));
        this.trends = new double[width];
        double squares = Double.MIN_NORMAL;
        double perMoment = 12.0 / height / height / height;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double change = Float.isNaN(changes[y][x]) ? 0 : changes[y][x];
                squares += change * change;
                trends[x] += change * (y - (height - 1) / 2.0) * perMoment;
            }
        }
        this.spread = Math.sqrt(squares / width / height);
    }

    /** The brightness, each colour if there are several, and the texture. */
    static List<FrontChannel> of(List<RowImage> images) {
        List<FrontChannel> channels = new ArrayList<>();
        float[][] sum = new float[images.get(0).height()][images.get(0).width()];
        for (RowImage image : images) {
            float[][] rows = new float[image.height()][image.width()];
            for (int y = 0; y < rows.length; y++) {
                image.read(y, rows[y]);
                Rows.add(sum[y], rows[y]);
            }
            if (images.size() > 1 && RowImages.varies(image)) {
                channels.add(new FrontChannel(rows));
            }
        }
        channels.add(0, new FrontChannel(sum));
        channels.add(channels.get(0).texture());
        return channels;
    }

    /** The texture: how much a pixel differs from the more alike of its neighbours, so that it does not spread. */
    private FrontChannel texture() {
        float[][] rows = new float[height][width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                float left = pixels[y][x] - pixels[y][x == 0 ? 1 : x - 1];
                float right = pixels[y][x] - pixels[y][x == width - 1 ? x - 1 : x + 1];
                rows[y][x] = (float) Math.sqrt(Math.min(Math.abs(left), Math.abs(right)));
            }
        }
        return new FrontChannel(rows);
    }

    /** The same with the pixels missing that lie behind or on another front, whose motion then disturbs nothing. */
    FrontChannel beside(double[] other, int side) {
        float[][] rows = new float[height][];
        for (int y = 0; y < height; y++) {
            rows[y] = pixels[y].clone();
            int border = (int) Math.max(0, Math.min(width, other[y] + 0.5 + side * BLUR));
            Arrays.fill(rows[y], side > 0 ? 0 : border, side > 0 ? border : width, Float.NaN);
        }
        return new FrontChannel(rows);
    }

    /**
     * What a front does to the changes, in their root mean squares. They are clipped, so that area counts most, and
     * freed of their trends, so that drift and uneven bleaching do not pass for a front.
     */
    ColumnSteps columnSteps(double[] front, int sign) {
        double[][] masses = new double[2][width];
        double[][] sums = new double[2][width];
        double scale = 1 / spread;
        double middle = (height - 1) / 2.0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (!Float.isNaN(changes[y][x])) {
                    int side = x < front[y] ? 0 : 1;
                    masses[side][x]++;
                    sums[side][x] += Samples.clamp(scale * (changes[y][x] - trends[x] * (y - middle)), -CLIP, CLIP);
                }
            }
        }
        return new ColumnSteps(masses, sums, sign);
    }

    /** The share of its structure that does not stand. It is low in a colour that shows mainly the seed. */
    double movingShare() {
        double standing = Arrays.stream(standingSteps())
                .filter(Double::isFinite)
                .map(step -> step * step)
                .average()
                .orElse(0);
        return spread / Math.sqrt(spread * spread + standing);
    }

    /** By how much the profile falls across each column; NaN near unseen columns. */
    double[] standingSteps() {
        double[] steps = new double[width];
        for (int x = 0; x < width; x++) {
            for (int distance = 1; distance <= STANDING_DEPTH; distance++) {
                steps[x] +=
                        (profile[Math.max(0, x - distance)] - profile[Math.min(width - 1, x + distance)]) / distance;
            }
        }
        return steps;
    }

    private float[] profile() {
        double[] sums = new double[width];
        int[] counts = new int[width];
        for (float[] row : pixels) {
            for (int x = 0; x < width; x++) {
                if (!Float.isNaN(row[x])) {
                    sums[x] += row[x];
                    counts[x]++;
                }
            }
        }
        float[] means = new float[width];
        for (int x = 0; x < width; x++) {
            means[x] = (float) (sums[x] / counts[x]);
        }
        return means;
    }

    /** How strongly the profile shows in each row. Its slopes tell that, as they do not depend on the front's place. */
    private double[] gains() {
        double[] products = new double[height];
        double[] squares = new double[height];
        for (int y = 0; y < height; y++) {
            for (int x = 1; x < width; x++) {
                double own = pixels[y][x] - pixels[y][x - 1];
                double usual = profile[x] - profile[x - 1];
                if (!Double.isNaN(own)) {
                    products[y] += own * usual;
                    squares[y] += usual * usual;
                }
            }
        }
        return smoothGains(products, squares, BLEACHING_SPAN * height);
    }

    /** The slopes of a regression in each row, smoothed over some rows; 1 where nothing tells. */
    static double[] smoothGains(double[] products, double[] squares, double span) {
        double usual = Arrays.stream(squares).average().orElse(0) + Double.MIN_NORMAL;
        double prior = 0.05;
        double[] weights = new double[squares.length];
        double[] slopes = new double[squares.length];
        Arrays.setAll(weights, y -> squares[y] / usual + prior);
        Arrays.setAll(slopes, y -> (products[y] / usual + prior) / weights[y]);
        return new WhittakerSmoother(slopes.length)
                .with(weights, Math.pow(span, 4))
                .fit(slopes);
    }

    private float[] centred(float[] row, float gain) {
        float[] centred = new float[width];
        double sum = 0;
        int count = 0;
        for (int x = 0; x < width; x++) {
            centred[x] = row[x] - gain * profile[x];
            if (!Float.isNaN(centred[x])) {
                sum += centred[x];
                count++;
            }
        }
        float mean = (float) (sum / count);
        for (int x = 0; x < width; x++) {
            centred[x] -= mean;
        }
        return centred;
    }
}
