package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.hough.BandSums;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.engine.programme.Link;
import org.throughline.geometry.Bands;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/** The clearest straight stretches of track in an image: a quick look that tells what to search for. */
public final class TrackletSample {
    /** A first look with this sigma suits spots half to twice as wide. */
    public static final double FIRST_SIGMA = 1.5;

    /** A link of noise hardly ever stands this many deviations high. */
    private static final double CLEAR = 4.8;

    /** Along the other axis this speed is safely beyond the fastest. */
    private static final double STANDING = 0.8 / SpeedLimits.USUAL_FASTEST;

    // Short links hold a stretch of a bright track between its turns, and long ones enough of a faint track.
    private static final int ROWS = 8;
    private static final int LONG_ROWS = 32;

    /** The share of tracklets that are dimmer than the usual height sought. */
    private static final double BRIGHTER = 0.7;

    /** From this score a tracklet's path is fitted. Fainter ones would follow their noise and seem narrow. */
    private static final double FITTABLE = 12;

    /** A spot has faded this many sigmas to either side. */
    private static final double FLANK = 3;

    /** The clearest so many tell the width. */
    private static final int WIDTH_SAMPLES = 60;

    private final ResidualImage residual;
    private final float[][] scores;
    private final int sign;
    private final List<Tracklet> found;
    private final List<Tracklet> lasting;

    /** Looks at short links up to some speed, and at long, slow ones in case the tracks are faint. */
    public TrackletSample(ResidualImage residual, double fastest, Workers workers) {
        this(residual, MatchedFilter.scores(residual, residual.sigma), 1, fastest, workers);
    }

    private TrackletSample(ResidualImage residual, float[][] scores, int sign, double fastest, Workers workers) {
        this.residual = residual;
        this.scores = scores;
        this.sign = sign;
        List<Tracklet> brief = collect(ROWS, fastest, workers);
        this.lasting = collect(LONG_ROWS, 1, workers);
        this.found = strength(brief) >= strength(lasting) / 2 ? brief : lasting;
    }

    /** The same look for dark tracks. It tells their strength, and not their height or width. */
    public TrackletSample opposite(double fastest, Workers workers) {
        return new TrackletSample(residual, scores, -sign, fastest, workers);
    }

    /** How much track there is to be seen: the sum of the squared scores. */
    public double strength() {
        return strength(found);
    }

    /**
     * How far the tracklets stand out in the pixels themselves, as a sum of squares. Unlike {@link #strength()}, it
     * owes nothing to the estimates of ground and noise, so it compares between looks.
     */
    public double contrast() {
        return found.stream()
                .mapToDouble(tracklet -> tracklet.rows * Math.pow(tracklet.prominence(), 2))
                .sum();
    }

    private static double strength(List<Tracklet> tracklets) {
        return tracklets.stream()
                .mapToDouble(tracklet -> tracklet.score * tracklet.score)
                .sum();
    }

    /**
     * The share of the strength that is too slow to be a track along the other axis. Flicker also makes such stripes,
     * but of both polarities, so those of the opposite one count against it.
     */
    public double standingShare(TrackletSample opposite) {
        double standing = Math.max(0, standingStrength() - 2 * opposite.standingStrength());
        return standing / (Math.max(strength(found), strength(lasting)) + 4 * CLEAR * CLEAR);
    }

    /** Whether even the long tracklets are mostly too faint to be fitted. */
    public boolean isFaint() {
        return !(Quantiles.median(lasting.stream().mapToDouble(tracklet -> tracklet.score)) >= FITTABLE);
    }

    private double standingStrength() {
        return strength(lasting.stream()
                .filter(tracklet -> Math.abs(tracklet.start.speed) < STANDING)
                .collect(Collectors.toList()));
    }

    /**
     * Whether tracklets that are clearly faster than this make up much of the image, or more than a stray one is
     * still there now that the tracks are subtracted.
     */
    boolean showsFasterThan(double speed) {
        List<Tracklet> faster = found.stream()
                .filter(tracklet -> Math.abs(tracklet.start.speed) > 1.1 * speed + 0.25 && tracklet.score > 1.2 * CLEAR)
                .collect(Collectors.toList());
        return faster.size() > 1 && strength(faster) > strength(found) / 2
                || faster.stream().filter(Tracklet::isLeft).count() > 1;
    }

    private List<Tracklet> collect(int rows, double fastest, Workers workers) {
        int links = Math.max(1, (residual.height - 1) / rows);
        Bands bands = new Bands(residual.width, residual.height, links, Math.toDegrees(Math.atan(fastest)));
        RowImage image = RowImage.of(residual.width, residual.height, (y, row) -> {
            System.arraycopy(scores[y], 0, row, 0, row.length);
            Rows.scale(row, sign);
            return false;
        });
        FastHoughTransform transform = FastHoughTransform.streamed(image, bands);
        List<Tracklet> tracklets = new ArrayList<>();
        workers.atMost(1).forEach(links, band -> tracklets.addAll(peaks(transform, band, workers.atMost(1))));
        return tracklets;
    }

    /** The links of a band that are clear, and better than all whose middles are near theirs. */
    private List<Tracklet> peaks(FastHoughTransform transform, int band, Workers workers) {
        Bands bands = transform.bands();
        int most = bands.maxShift(band);
        LinkPlane byMiddle = new LinkPlane(transform.pool(), most);
        float[] best = new float[residual.width];
        try (BandSums sums = transform.band(band, workers);
                ShiftRows links = sums.open()) {
            for (int shift = -most; shift <= most; shift++) {
                float[] row = byMiddle.row(shift);
                Rows.shift(row, links.row(shift), -shift / 2);
                Rows.confine(
                        row, Math.max(0, -shift) + shift / 2, Math.min(row.length, row.length - shift) + shift / 2 - 1);
                Rows.max(best, best, row);
            }
        }
        List<Tracklet> peaks = new ArrayList<>();
        int rows = bands.rows(band);
        for (int x : maxima(best, CLEAR * Math.sqrt(rows), (int) Math.ceil(4 * residual.sigma))) {
            int shift = Link.bestAt(byMiddle, x).shift;
            Spot start = new Spot(
                    bands.row(band), x - shift / 2, (double) shift / rows, residual.sigma, 1, residual.exposure);
            peaks.add(new Tracklet(start, rows, best[x] / Math.sqrt(rows)));
        }
        LinkPlane.release(byMiddle);
        return peaks;
    }

    /** Where the values exceed the least, and all others within reach. */
    private static int[] maxima(float[] values, double least, int reach) {
        IntStream.Builder maxima = IntStream.builder();
        for (int x = 0; x < values.length; x++) {
            boolean peak = values[x] > least;
            for (int other = Math.max(0, x - reach); peak && other < Math.min(values.length, x + reach + 1); other++) {
                peak = values[other] < values[x] || values[other] == values[x] && other >= x;
            }
            if (peak) {
                maxima.add(x);
            }
        }
        return maxima.build().toArray();
    }

    /** The height of the brighter tracks, and the greatest; that of the faintest that could be found if none shows. */
    double[] usualAndGreatestHeight() {
        double least = Math.sqrt(residual.usualVariance() / residual.sigma) + residual.gain / 2;
        double[] heights = found.isEmpty()
                ? new double[] {least}
                : found.stream()
                        .mapToDouble(tracklet -> tracklet.track().first().height)
                        .toArray();
        return new double[] {Quantiles.of(heights, BRIGHTER), Quantiles.of(heights, 1)};
    }

    /** The usual width of the clearer tracks. */
    public double width() {
        TrackPriors priors = new TrackPriors(Collections.emptyList(), residual);
        double[] widths = found.stream()
                .sorted(Comparator.comparingDouble(tracklet -> -tracklet.score))
                .limit(WIDTH_SAMPLES)
                .mapToDouble(tracklet -> tracklet.width(priors))
                .toArray();
        return found.isEmpty() ? residual.sigma : Quantiles.of(widths, 0.4);
    }

    /** One straight link. */
    private final class Tracklet {
        final Spot start;
        final int rows;

        /** In deviations of the noise. */
        final double score;

        Tracklet(Spot start, int rows, double score) {
            this.start = start;
            this.rows = rows;
            this.score = score;
        }

        Track track() {
            Track track =
                    new Track(IntStream.range(0, rows).mapToObj(start::after).collect(Collectors.toList()), null);
            TrackFit.estimateHeight(track, residual);
            return track;
        }

        /** By how much the pixels fall on both sides. A broad spot takes longer to. */
        double prominence() {
            double flank = FLANK * residual.sigma;
            double left = Math.max(fall(-flank), fall(-2 * flank));
            return Samples.clamp(left, 0, Math.max(0, Math.max(fall(flank), fall(2 * flank))));
        }

        private double fall(double offset) {
            return IntStream.range(0, rows)
                    .mapToObj(start::after)
                    .mapToDouble(spot -> pixel(spot.x, spot.y) - pixel(spot.x + offset, spot.y))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
        }

        private double pixel(double x, int y) {
            int column = (int) Samples.clamp(Math.round(x), 0, residual.width - 1);
            return (double) residual.kymograph.rows[y][column] / residual.kymograph.factor;
        }

        boolean isLeft() {
            Track track = track();
            track.spots.forEach(residual::measure);
            // One bright row must not pass for a track, nor a lucky half of the rows.
            double typical = Quantiles.median(track.spots.stream().mapToDouble(Spot::exclusiveScore));
            return Math.min(typical * rows, track.logLikelihoodRatio()) > CLEAR * CLEAR / 2;
        }

        double width(TrackPriors priors) {
            Track track = track();
            double width = residual.sigma;
            for (int step = 0; step < 4; step++) {
                track.spots.forEach(residual::measure);
                if (score > FITTABLE) {
                    TrackFit.improve(track, residual, priors, 1);
                }
                double sum = 0;
                double precision = 0;
                for (Spot spot : track.spots) {
                    sum += spot.measuredWidth * spot.widthPrecision;
                    precision += spot.widthPrecision;
                }
                if (precision > 0) {
                    width = Samples.clamp(
                            sum / precision, Math.max(ResidualImage.LEAST_SIGMA, width / 1.5), 1.5 * width);
                }
                for (Spot spot : track.spots) {
                    spot.width = width;
                }
            }
            return width;
        }
    }
}
