package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.BitSet;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;

/** A kymograph less its ground and the tracks found so far, with the variance of what is left. Tracks are bright. */
public final class ResidualImage {
    /** A spot's own photon noise counts at this share of its peak, where the Gaussian likelihood matches Poisson's. */
    private static final double OWN_NOISE = 0.3;

    /** No real spot is a Gaussian of steady height to better than this share. */
    private static final double MISFIT = 0.15;

    /** Noise is taken as at least this share of the brightest structure, for drawings that have none. */
    private static final double LEAST_NOISE = 0.02;

    /** A pixel's own extent makes every spot this wide. */
    public static final double LEAST_SIGMA = 0.5;

    /** Its flanks are this many sigmas away. */
    private static final double FLANK = 2.5;

    /** A spot reaches this many sigmas. */
    private static final double REACH = 3.2;

    public final int width;
    public final int height;
    public final double sigma;
    /** By how much the variance grows with the light. */
    public double gain;

    private final double photonGain;

    /** NaN where pixels are missing. */
    private final float[][] rest;

    private final float[][] tracks;

    /** By row, the pixels that tell only that there is at least so much light. */
    private final BitSet[] overexposed;

    private final BackgroundModel backdrop;
    private final float leastVariance;
    private final boolean isWhite;
    private float[][] variance;
    private double usualVariance;

    /** Takes over an image whose tracks have about this sigma. */
    public ResidualImage(float[][] image, double sigma) {

        this.width = image[0].length;
        this.height = image.length;
        this.sigma = Math.max(LEAST_SIGMA, Math.min(width, sigma));
        this.rest = scaled(image);
        this.tracks = new float[height][width];
        this.overexposed = overexposed(image);
        this.photonGain = BackgroundModel.gain(image);
        this.gain = photonGain;
        this.backdrop = new BackgroundModel(this.sigma, gain);
        backdrop.levelAnew(rest);
        double peak = Ranks.of(
                Arrays.stream(rest).mapToDouble(ResidualImage::pairedPeak).filter(value -> value > 0), 0.9);
        this.leastVariance = (float) Math.max(1e-12, Math.pow(LEAST_NOISE * peak, 2));
        this.isWhite = backdrop.isWhite(rest);
        measureNoise(rest, (float) backdrop.firstVarianceLimit(rest));
    }

    public static ResidualImage of(FramedImage scene, EvidencePlan plan) {
        return new ResidualImage(pixels(scene, plan), plan.sigma);
    }

    /** An image in which the plan's curves are bright lines: the pixels themselves, or their slope for an edge. */
    public static float[][] pixels(FramedImage scene, EvidencePlan plan) {
        Response level = plan.response.sign() > 0 ? Response.BRIGHT : Response.DARK;
        RowImage image =
                plan.response.isLine() ? level.of(scene.channels, 0) : plan.response.of(scene.channels, plan.sigma);
        float[][] pixels = new float[image.height()][image.width()];
        for (int y = 0; y < pixels.length; y++) {
            image.read(y, pixels[y]);
        }
        return pixels;
    }

    /** Brings the largest magnitude near 1, exactly, so that no variance leaves the range of floats. */
    private static float[][] scaled(float[][] image) {
        float largest = Float.MIN_NORMAL;
        for (float[] row : image) {
            for (float value : row) {
                largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            }
        }
        for (float[] row : image) {
            Rows.scale(row, Math.scalb(1f, -Math.getExponent(largest)));
        }
        return image;
    }

    /** The pixels at the image's maximum that have a neighbour there too. */
    private static BitSet[] overexposed(float[][] image) {
        double ceiling =
                Arrays.stream(image).mapToDouble(ResidualImage::peak).max().orElse(0);
        BitSet[] rows = new BitSet[image.length];
        for (int y = 0; y < rows.length; y++) {
            rows[y] = new BitSet();
            for (int x = 1; x < image[y].length; x++) {
                if (image[y][x - 1] == ceiling && image[y][x] == ceiling) {
                    rows[y].set(x - 1, x + 1);
                }
            }
        }
        return rows;
    }

    private static double peak(float[] row) {
        float peak = Float.NEGATIVE_INFINITY;
        for (float value : row) {
            peak = value > peak ? value : peak;
        }
        return peak;
    }

    /** The highest value that two neighbours reach, which no hot pixel does. */
    private static double pairedPeak(float[] row) {
        float peak = 0;
        for (int x = 1; x < row.length; x++) {
            peak = row[x] > peak && row[x - 1] > peak ? Math.min(row[x], row[x - 1]) : peak;
        }
        return peak;
    }

    /**
     * Whether a track that is not subtracted is only the bright rim that a step in the ground leaves when the ground is
     * taken as smooth: a trough lies on one side of it and none on the other.
     */
    boolean isRim(Track track) {
        double left = 0;
        double right = 0;
        double light = 0;
        for (Spot spot : track.spots) {
            double reach = FLANK * Spot.smeared(spot.width, spot.speed);
            left += at(spot.x - reach, spot.y);
            right += at(spot.x + reach, spot.y);
            light += at(spot.x, spot.y);
        }
        return Math.min(left, right) < -light / 2 && Math.max(left, right) > 0;
    }

    private double at(double x, int y) {
        long column = Math.round(x);
        return column >= 0 && column < width && !Float.isNaN(rest[y][(int) column]) ? rest[y][(int) column] : 0;
    }

    /** Measures ground and noise again, as long as plain tracks may be left, which must not count as clutter. Only
     * white noise can be told from them; any other is measured as usual. */
    void remeasureHopefully() {
        if (!isWhite) {
            remeasure();
            return;
        }
        float[][] beside = levelled();
        measureNoise(beside, (float) backdrop.firstVarianceLimit(beside));
    }

    /** Measures ground, noise and clutter again, now that tracks no longer disturb them. */
    void remeasure() {
        float[][] beside = levelled();
        measureNoise(beside, Float.POSITIVE_INFINITY);
        gain = Math.max(photonGain, backdrop.gainBySkew(beside));
    }

    /** Levels the image again, and gives the part of it that lies beside the tracks. */
    private float[][] levelled() {
        float[][] beside = new float[height][];
        for (int y = 0; y < height; y++) {
            beside[y] = new float[width];
            for (int x = 0; x < width; x++) {
                boolean hidden = trackNoise(tracks[y][x]) > variance[y][x] + leastVariance
                        || tracks[y][x] > 0 && overexposed[y].get(x);
                beside[y][x] = hidden ? Float.NaN : rest[y][x];
            }
        }
        backdrop.level(beside, rest);
        return beside;
    }

    private void measureNoise(float[][] image, float limit) {
        variance = backdrop.variance(image);
        for (float[] row : variance) {
            for (int x = 0; x < width; x++) {
                row[x] = Math.min(row[x], limit);
            }
        }
        usualVariance = leastVariance + Ranks.of(Ranks.sample(variance), 0.5);
    }

    /** The usual variance of a pixel beside the tracks. */
    public double usualVariance() {
        return usualVariance;
    }

    /** The variance that a spot of this peak adds, if its form is known to this share. */
    public double ownNoise(double peak, double misfit) {
        return OWN_NOISE * gain * peak + misfit * misfit * peak * peak;
    }

    private double trackNoise(double light) {
        return gain * Math.abs(light) + MISFIT * MISFIT * light * light;
    }

    /** The inverse variance of each pixel of a row, with some added, and the pixels times that. */
    public void weigh(int y, double added, float[] weights, float[] weighted) {
        for (int x = 0; x < width; x++) {
            boolean missing = Float.isNaN(rest[y][x]);
            weights[x] =
                    missing ? 0 : (float) (1 / (variance[y][x] + leastVariance + added + trackNoise(tracks[y][x])));
            weighted[x] = missing || rest[y][x] < 0 && overexposed[y].get(x) ? 0 : weights[x] * rest[y][x];
        }
    }

    /** Takes a spot off the image, as far as it shines. It must not change until it is put back. */
    void subtract(Spot spot) {
        spot.drawn = spot.lit();
        paint(spot, spot.drawn);
    }

    void putBack(Spot spot) {
        paint(spot, -spot.drawn);
        spot.drawn = 0;
    }

    private void paint(Spot spot, double share) {
        Bell bell = new Bell(spot);
        for (int x = bell.from; x <= bell.to && share != 0; x++) {
            float light = (float) (share * spot.height * bell.next());
            rest[spot.y][x] -= light;
            tracks[spot.y][x] += light;
        }
    }

    /** Notes in a spot that is not subtracted what the image shows there: one step of Fisher scoring. */
    public void measureSpot(Spot spot) {
        Bell bell = new Bell(spot);
        double added = leastVariance + ownNoise(spot.height * spot.width / bell.spread, MISFIT);
        double filled = 0;
        double match = 0;
        double norm = 0;
        double others = 0;
        double pull = 0;
        double slopeNorm = 0;
        double swell = 0;
        double swellNorm = 0;
        for (int x = bell.from; x <= bell.to; x++) {
            double shape = bell.next();
            double value = rest[spot.y][x];
            double weight = 1 / (variance[spot.y][x] + added + trackNoise(tracks[spot.y][x]));
            if (value < spot.height * shape && overexposed[spot.y].get(x)) {
                // The spot explains whatever light is left here, and is not refuted by the lack of more.
                filled += value > 0 ? weight * value * value / 2 : 0;
            } else if (!Double.isNaN(value)) {
                double weighted = shape * weight;
                double offset = (x - spot.x) / bell.spread;
                double misfit = value - spot.height * shape;
                // Less a half, a change of width is independent of a change of height.
                double widening = offset * offset - 0.5;
                match += weighted * value;
                norm += weighted * shape;
                others += weighted * tracks[spot.y][x];
                pull += weighted * offset * misfit;
                slopeNorm += weighted * shape * offset * offset;
                swell += weighted * widening * misfit;
                swellNorm += weighted * shape * widening * widening;
            }
        }
        double inside = Math.min(spot.x + 0.5, width - 0.5 - spot.x);
        double square = spot.height * spot.height;
        boolean seen = slopeNorm > 1e-6 * norm && square * norm > 1e-9;
        spot.evidence = inside < -spot.width ? -Spot.DARK_COST : filled + spot.height * match - square * norm / 2;
        spot.crowding = seen ? Math.max(0, others / norm / spot.height) : 0;
        spot.measuredHeight = seen ? match / norm : spot.height;
        spot.heightPrecision = norm;
        spot.atBorder = seen && isLast(spot, inside);
        spot.seenX = spot.x + (seen ? bell.spread * pull / slopeNorm / spot.height : 0);
        spot.xPrecision = square * slopeNorm / (bell.spread * bell.spread);
        double leverage = spot.width / (bell.spread * bell.spread);
        spot.measuredWidth = spot.width + (seen ? swell / swellNorm / spot.height / leverage : 0);
        spot.widthPrecision = square * swellNorm * leverage * leverage;
    }

    /** Whether the next step of a spot that is so far inside, or the one before, would leave the image. */
    private boolean isLast(Spot spot, double inside) {
        return spot.y == 0 || spot.y == height - 1 || inside >= 0 && inside < Math.abs(spot.speed);
    }

    /** The values of a spot of height 1 from left to right, by two products each. */
    private final class Bell {
        final double spread;
        final int from;
        final int to;
        private final double decay;
        private double value;
        private double ratio;

        Bell(Spot spot) {
            this.spread = Spot.smeared(spot.width, spot.speed);
            this.from = (int) Math.max(0, Math.ceil(spot.x - REACH * spread));
            this.to = (int) Math.min(width - 1, Math.floor(spot.x + REACH * spread));
            double rate = -0.5 / (spread * spread);
            double offset = from - spot.x;
            this.value = spot.width / spread * Math.exp(rate * offset * offset);
            this.ratio = Math.exp(rate * (2 * offset + 1));
            this.decay = Math.exp(2 * rate);
        }

        double next() {
            double current = value;
            value *= ratio;
            ratio *= decay;
            return current;
        }
    }
}
