package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Rows;

/** A kymograph less its ground and the tracks found so far, with the variance of what is left. */
public final class ResidualImage {
    /** A pixel's own extent makes every spot this wide. */
    public static final double LEAST_SIGMA = 0.5;

    /** A spot's own photon noise counts at this share of its peak, where the Gaussian likelihood matches Poisson's. */
    private static final double OWN_NOISE = 0.3;

    /** No real spot keeps its profile and height to better than this share. */
    private static final double LEAST_MISFIT = 0.15;

    /** A drawing is given this share of its brightest structure as noise. */
    private static final double DRAWING_NOISE = 0.02;

    /** An image whose finest detail is below this share of that structure is a drawing. */
    private static final double NOISELESS = 1e-5;

    /** What is left of rough ground has more high peaks than noise of its variance. It counts this many times. */
    private static final float ROUGH_INFLATION = 2.5f;

    /** A Gaussian is drawn and measured out to this many sigmas. */
    private static final double REACH = 3.2;

    public final int width;
    public final int height;
    public final double sigma;

    /** By how much the variance grows with the light. */
    public double gain;

    /** The variance, in rows squared, of the time over which a row gathered its light. */
    final double exposure;

    /** By what share of its height a spot may differ from the rows round it. */
    double fluctuation;

    final SpaceTimeImage kymograph;
    final float[][] ground;

    /** The light of the spots that are subtracted. */
    final float[][] light;

    /** Infinite where pixels are missing. */
    final float[][] variance;

    /** By row, the pixels that tell only that there is at least so much light; null if there are none. */
    private final boolean[][] clipped;

    /** 0 where pixels are missing. */
    private final float[][] levelled;

    private final int[] recordedRows;
    private final Blocks blocks;
    private final double photonGain;
    private final float leastVariance;
    private final boolean isWhite;

    /** The share of a subtracted spot's light by which the model may be wrong. */
    private float misfit = (float) LEAST_MISFIT;

    private double usualVariance;

    /** How much more variance a standing spot meets than a moving one, from clutter that stands too. */
    private double standingInflation;

    /** How much more variance a spot of twice the usual width meets. */
    private double coarseness;

    private boolean isProvisional;
    private boolean isRough;

    /** For tracks of about this sigma. */
    public ResidualImage(SpaceTimeImage kymograph, double sigma) {
        this.kymograph = kymograph;
        this.width = kymograph.width();
        this.height = kymograph.height();
        this.sigma = Math.max(LEAST_SIGMA, Math.min(width, sigma));
        this.ground = new float[height][width];
        this.light = new float[height][width];
        this.variance = new float[height][width];
        this.levelled = new float[height][width];
        this.clipped = IntStream.range(0, height).mapToObj(kymograph::clipped).toArray(boolean[][]::new);
        int[] recorded =
                IntStream.range(0, height).filter(kymograph::isRecorded).toArray();
        this.recordedRows = recorded.length > 0 ? recorded : new int[] {0};
        this.blocks = new Blocks(width, this.sigma);
        Arrays.stream(variance).forEach(row -> Arrays.fill(row, Float.POSITIVE_INFINITY));

        float[][] image = Arrays.stream(recordedRows)
                .mapToObj(y -> kymograph.rows[y].clone())
                .toArray(float[][]::new);
        this.photonGain = NoiseModel.photonGain(image);
        this.gain = photonGain;
        BackgroundModel background = new BackgroundModel(image, blocks, this.sigma, gain);
        NoiseModel noise = new NoiseModel(image, blocks, gain);
        double peak = brightest(image);
        double least = noise.pixelVariance() > Math.pow(NOISELESS * peak, 2) ? NOISELESS : DRAWING_NOISE;
        this.leastVariance = (float) Math.max(1e-12, Math.pow(least * peak, 2));
        double blur = new TemporalBlur(image).variance;
        this.exposure = 1 / 12.0 + blur;
        this.isWhite = blur == 0 && noise.isWhite();
        adopt(background, noise, noise.upperBound(isWhite));
    }

    /** What two neighbours reach in the brighter rows, which no hot pixel does. */
    private static double brightest(float[][] image) {
        float[][] peaks = new float[1][image.length];
        for (int y = 0; y < image.length; y++) {
            float[] row = image[y];
            float peak = 0;
            for (int x = 1; x < row.length; x++) {
                if (row[x] > peak && row[x - 1] > peak) {
                    peak = Math.min(row[x], row[x - 1]);
                }
            }
            peaks[0][y] = peak > 0 ? peak : Float.NaN;
        }
        return new Subsample(peaks).quantile(0.9);
    }

    /**
     * Estimates ground, noise and misfit again, now that the subtracted tracks no longer disturb them.
     *
     * @param crowded whether plain tracks may be left, which must not count as clutter.
     */
    void reestimate(boolean crowded) {
        float[][] beside =
                Arrays.stream(recordedRows).mapToObj(this::besideTracks).toArray(float[][]::new);
        BackgroundModel background = new BackgroundModel(beside, blocks, sigma, photonGain);
        NoiseModel noise = new NoiseModel(beside, blocks, photonGain);
        double mostVariance = crowded ? noise.upperBound(isWhite) : Double.POSITIVE_INFINITY;
        isRough = isRough || Double.isInfinite(mostVariance) && noise.isRough(isWhite, leastVariance);
        if (isRough) {
            background.followClosely(beside);
            noise = new NoiseModel(beside, blocks, photonGain);
            Arrays.stream(noise.variance()).forEach(profile -> Rows.scale(profile, ROUGH_INFLATION));
        }
        adopt(background, noise, mostVariance);
        if (!crowded) {
            gain = Math.max(photonGain, noise.gainBySkewness());
        }
        misfit = (float) Math.max(LEAST_MISFIT, Math.min(1, measuredMisfit()));
    }

    /** Whether the noise was estimated as in a crowd, and may be too low. */
    boolean isProvisional() {
        return isProvisional;
    }

    /** Whether the ground has structure that far outweighs the noise, and is followed closely. */
    boolean isRough() {
        return isRough;
    }

    /** A row without the subtracted spots, and missing where these leave more doubt than the noise. */
    private float[] besideTracks(int y) {
        float[] row = kymograph.rows[y].clone();
        float[] spots = light[y];
        for (int x = 0; x < width; x++) {
            if (spots[x] != 0) {
                boolean hidden = spotVariance(spots[x], (float) LEAST_MISFIT) > variance[y][x]
                        || spots[x] > NOISELESS && isClipped(x, y);
                row[x] = hidden ? Float.NaN : row[x] - spots[x];
            }
        }
        return row;
    }

    private void adopt(BackgroundModel background, NoiseModel noise, double mostVariance) {
        isProvisional = mostVariance < Double.POSITIVE_INFINITY;
        float[][] field = noise.variance();
        standingInflation = isProvisional ? 1 : noise.standingInflation();
        coarseness = isWhite ? 0 : noise.coarseness();
        for (float[] profile : field) {
            for (int x = 0; x < width; x++) {
                profile[x] = Math.min(profile[x], (float) mostVariance) + leastVariance;
            }
        }
        usualVariance = new Subsample(field).quantile(0.5);
        for (int i = 0; i < recordedRows.length; i++) {
            int y = recordedRows[i];
            float[] pixels = kymograph.rows[y];
            background.read(i, ground[y]);
            Blocks.interpolate(field, Blocks.ROWS * Blocks.TILE, i, variance[y]);
            background.addStepVariance(i, variance[y]);
            for (int x = 0; x < width; x++) {
                if (Float.isNaN(pixels[x])) {
                    variance[y][x] = Float.POSITIVE_INFINITY;
                } else {
                    levelled[y][x] = pixels[x] - ground[y][x];
                }
            }
        }
    }

    /** What is left under bright spots, as a share of their light, in terms of white noise as the variance is. */
    private double measuredMisfit() {
        DoubleStream.Builder shares = DoubleStream.builder();
        DoubleStream.Builder noises = DoubleStream.builder();
        int reach = (int) Math.round(sigma);
        int pixels = Blocks.ROWS * (2 * reach + 1);
        for (int top = 0; top + Blocks.ROWS <= height; top += Blocks.ROWS) {
            for (int x = reach; x + reach < width; x += 1 + reach) {
                if (Math.pow(light[top][x], 2) > 9 * variance[top][x]) {
                    double left = 0;
                    double sum = 0;
                    for (int i = 0; i < pixels; i++) {
                        left += at(x - reach + i / Blocks.ROWS, top + i % Blocks.ROWS);
                        sum += light[top + i % Blocks.ROWS][x - reach + i / Blocks.ROWS];
                    }
                    shares.add(left / sum);
                    noises.add((pixels * variance[top][x] + gain * sum) / (sum * sum));
                }
            }
        }
        double excess =
                Math.pow(Quantiles.robustDeviation(shares.build().toArray()), 2) - Quantiles.median(noises.build());
        return excess > 0 ? Math.sqrt(pixels * excess) : 0;
    }

    /** What is left at a pixel. An overexposed one cannot lack light. */
    float at(int x, int y) {
        float value = levelled[y][x] - light[y][x];
        return value < 0 && isClipped(x, y) || Float.isInfinite(variance[y][x]) ? 0 : value;
    }

    boolean isClipped(int x, int y) {
        return clipped[y] != null && clipped[y][x];
    }

    /** The usual variance of a pixel beside the tracks. */
    public double usualVariance() {
        return usualVariance;
    }

    /** The variance that a spot of this peak adds, if its form is known to this share. */
    public double ownVariance(double peak, double share) {
        return OWN_NOISE * gain * peak + share * share * peak * peak;
    }

    private float spotVariance(float value, float share) {
        return (float) gain * Math.abs(value) + share * share * value * value;
    }

    /** The inverse variance of each pixel of a row, with some added, and what is left there times that. */
    public void weigh(int y, double added, float[] weights, float[] weighted) {
        float[] spots = light[y];
        float[] noise = variance[y];
        float[] values = levelled[y];
        float photon = (float) gain;
        float square = misfit * misfit;
        float more = (float) added;
        // HotSpot vectorises only loops as short as these.
        for (int x = 0; x < weights.length; x++) {
            weights[x] = photon * Math.abs(spots[x]) + square * spots[x] * spots[x];
        }
        for (int x = 0; x < weights.length; x++) {
            weights[x] = 1 / (weights[x] + noise[x] + more);
        }
        for (int x = 0; x < weights.length; x++) {
            weighted[x] = weights[x] * (values[x] - spots[x]);
        }
        for (int x = 0; clipped[y] != null && x < width; x++) {
            weighted[x] = weights[x] * at(x, y);
        }
    }

    /** Takes a track off the image, with the profile that it shows. It must not change until it is restored. */
    void subtract(Track track) {
        for (Spot spot : track.spots) {
            spot.subtracted = spot.onProbability() * spot.amplitude;
            drawCore(spot, spot.subtracted);
        }
        SpotProfile.learn(track, this);
        track.spots.forEach(spot -> drawProfile(spot, spot.subtracted));
    }

    /** The same with the profile that its spots have. */
    void subtractAsBefore(Track track) {
        for (Spot spot : track.spots) {
            spot.subtracted = spot.onProbability() * spot.amplitude;
            drawCore(spot, spot.subtracted);
            drawProfile(spot, spot.subtracted);
        }
    }

    /** Puts the light of a track's spots back. */
    void restore(Track track) {
        for (Spot spot : track.spots) {
            drawCore(spot, -spot.subtracted);
            drawProfile(spot, -spot.subtracted);
            spot.subtracted = 0;
        }
    }

    private void drawCore(Spot spot, double share) {
        if (share != 0) {
            GaussianSamples core = new GaussianSamples(spot);
            float[] row = light[spot.y];
            for (int x = core.from; x <= core.to; x++) {
                row[x] += (float) (share * spot.height * core.next());
            }
        }
    }

    private void drawProfile(Spot spot, double share) {
        if (spot.profile != null && share != 0) {
            spot.profile.addTo(light[spot.y], spot.x, share * spot.peak());
        }
    }

    /** Notes in a spot that is not subtracted what the image shows there: one step of Fisher scoring. */
    public void measure(Spot spot) {
        GaussianSamples core = new GaussianSamples(spot);
        double added = ownVariance(spot.height * spot.width / core.spread, LEAST_MISFIT);
        float[] values = levelled[spot.y];
        float[] spots = light[spot.y];
        float[] noise = variance[spot.y];
        double inverseSpread = 1 / core.spread;
        // Clutter repeats itself while the spot has not moved on by its own width.
        double shift = Blocks.ROWS * spot.speed / spot.width;
        double inflation = (1 + (standingInflation - 1) / (1 + shift * shift))
                * (1 + coarseness * Math.max(0, spot.width / sigma - 1));
        double censored = 0;
        double match = 0;
        double norm = 0;
        double others = 0;
        double xScore = 0;
        double xInformation = 0;
        double widthScore = 0;
        double widthInformation = 0;
        for (int x = core.from; x <= core.to; x++) {
            double shape = core.next();
            double value = values[x] - spots[x];
            double weight = 1 / (inflation * noise[x] + added + spotVariance(spots[x], misfit));
            if (isClipped(x, spot.y) && value < spot.height * shape) {
                // The spot explains whatever light is left here, and is not refuted by the lack of more.
                censored += value > 0 ? weight * value * value / 2 : 0;
            } else {
                double weighted = shape * weight;
                double offset = (x - spot.x) * inverseSpread;
                double error = value - spot.height * shape;
                // Less a half, a change of width is independent of a change of height.
                double widening = offset * offset - 0.5;
                match += weighted * value;
                norm += weighted * shape;
                others += weighted * spots[x];
                xScore += weighted * offset * error;
                xInformation += weighted * shape * offset * offset;
                widthScore += weighted * widening * error;
                widthInformation += weighted * shape * widening * widening;
            }
        }
        double inside = Math.min(spot.x + 0.5, width - 0.5 - spot.x);
        boolean seen = xInformation > 1e-6 * norm && spot.height * spot.height * norm > 1e-9;
        spot.overlap = seen ? Math.max(0, others / norm / spot.height) : 0;
        spot.measuredHeight = seen ? match / norm : spot.height;
        spot.heightPrecision = norm;
        spot.atBorder = seen && isLast(spot, inside);
        double evidence = censored + spot.fitAmplitude(fluctuation);
        spot.evidence = inside < -spot.width ? -Spot.DARK_COST : evidence;
        double height = spot.height * Math.max(spot.amplitude, 0.5);
        spot.measuredX = spot.x + (seen ? core.spread * xScore / xInformation / height : 0);
        spot.xPrecision = height * height * xInformation * inverseSpread * inverseSpread;
        double leverage = spot.width * inverseSpread * inverseSpread;
        spot.measuredWidth = spot.width + (seen ? widthScore / widthInformation / height / leverage : 0);
        spot.widthPrecision = height * height * widthInformation * leverage * leverage;
    }

    /** Whether the next step of a spot that is so far inside, or the one before, would leave the image. */
    private boolean isLast(Spot spot, double inside) {
        return spot.y == 0 || spot.y == height - 1 || inside >= 0 && inside < Math.abs(spot.speed);
    }

    /** The values of a spot of height 1 from left to right, by two products each. */
    private final class GaussianSamples {
        final double spread;
        final int from;
        final int to;
        private final double decay;
        private double value;
        private double ratio;

        GaussianSamples(Spot spot) {
            this.spread = spot.spread();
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
