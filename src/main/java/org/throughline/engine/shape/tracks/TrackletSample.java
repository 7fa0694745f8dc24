package org.throughline.engine.shape.tracks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.hough.BandSums;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.engine.tracking.Blur;
import org.throughline.engine.tracking.Ranks;
import org.throughline.engine.tracking.ResidualImage;
import org.throughline.engine.tracking.SpeedLimits;
import org.throughline.engine.tracking.Spot;
import org.throughline.engine.tracking.Track;
import org.throughline.engine.tracking.TrackFit;
import org.throughline.engine.tracking.TrackPriors;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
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

    /** The share of glimpses that are dimmer than the first height sought. */
    private static final double BRIGHTER = 0.7;

    /** From this clarity a glimpse's course is fitted. Fainter ones would follow their noise and seem narrow. */
    private static final double FITTABLE = 12;

    private final ResidualImage residue;
    private final List<Glimpse> found;
    private final List<Glimpse> lasting;

    /** Looks at short links up to some speed, and at long, slow ones in case the tracks are faint. */
    TrackletSample(ResidualImage residue, double fastest, Workers workers) {
        this.residue = residue;
        float[][] scores = scores();
        List<Glimpse> brief = collect(scores, ROWS, fastest, workers);
        this.lasting = collect(scores, LONG_ROWS, 1, workers);
        this.found = strength(brief) >= strength(lasting) / 2 ? brief : lasting;
    }

    /** How much track there is to be seen: the sum of the squared deviates. */
    double strength() {
        return strength(found);
    }

    private static double strength(List<Glimpse> glimpses) {
        return glimpses.stream()
                .mapToDouble(glimpse -> glimpse.clarity * glimpse.clarity)
                .sum();
    }

    /**
     * The share of the strength that is too slow to be a track along the other axis. Flicker also makes such stripes,
     * but of both polarities, so those of the opposite one count against it.
     */
    double standingShare(TrackletSample opposite) {
        double standing = Math.max(0, standingStrength() - 2 * opposite.standingStrength());
        return standing / (Math.max(strength(found), strength(lasting)) + 4 * CLEAR * CLEAR);
    }

    /** Whether even the long glimpses are mostly too faint to be fitted. */
    boolean areFaint() {
        return Ranks.of(lasting.stream().mapToDouble(glimpse -> glimpse.clarity), 0.5) < FITTABLE;
    }

    private double standingStrength() {
        return strength(lasting.stream()
                .filter(glimpse -> Math.abs(glimpse.start.speed) < STANDING)
                .collect(Collectors.toList()));
    }

    /** Whether more than a stray glimpse is clearly faster than this. */
    boolean showsFasterThan(double speed) {
        long faster = found.stream()
                .filter(glimpse -> Math.abs(glimpse.start.speed) > 1.1 * speed + 0.25 && glimpse.clarity > 1.2 * CLEAR)
                .count();
        return faster > 1 + found.size() / 30;
    }

    /** The response to a standing spot, in deviations. */
    private float[][] scores() {
        Blur blur = new Blur(residue.sigma);
        float[][] scores = new float[residue.height][];
        float[] weights = new float[residue.width];
        float[] weighted = new float[residue.width];
        // Single photons must not pass for tracks.
        double added = residue.ownNoise(residue.gain, 0) / 2;
        for (int y = 0; y < scores.length; y++) {
            residue.weigh(y, added, weights, weighted);
            scores[y] = blur.of(weighted);
            float[] norms = blur.of(weights);
            for (int x = 0; x < norms.length; x++) {
                scores[y][x] = norms[x] > 0 ? scores[y][x] / (float) Math.sqrt(norms[x] * blur.noiseGain) : 0;
            }
        }
        return scores;
    }

    private List<Glimpse> collect(float[][] scores, int rows, double fastest, Workers workers) {
        int links = Math.max(1, (residue.height - 1) / rows);
        Bands bands = new Bands(residue.width, residue.height, links, Math.toDegrees(Math.atan(fastest)));
        RowImage image = RowImage.of(residue.width, residue.height, (y, row) -> {
            System.arraycopy(scores[y], 0, row, 0, row.length);
            return false;
        });
        FastHoughTransform transforms = FastHoughTransform.streamed(image, bands);
        return workers.map(links, (band, share) -> peaks(transforms, band, share)).stream()
                .flatMap(List::stream)
                .collect(Collectors.toList());
    }

    /** The links of a band that are clear, and better than all whose middles are near theirs. */
    private List<Glimpse> peaks(FastHoughTransform transforms, int band, Workers workers) {
        Bands bands = transforms.bands();
        float[] best = new float[residue.width];
        int[] shifts = new int[residue.width];
        try (BandSums sums = transforms.band(band, workers);
                ShiftRows links = sums.open()) {
            for (int shift = -bands.maxShift(band); shift <= bands.maxShift(band); shift++) {
                float[] row = links.row(shift);
                for (int x = Math.max(0, -shift); x < Math.min(row.length, row.length - shift); x++) {
                    if (row[x] > best[x + shift / 2]) {
                        best[x + shift / 2] = row[x];
                        shifts[x + shift / 2] = shift;
                    }
                }
            }
        }
        List<Glimpse> peaks = new ArrayList<>();
        int reach = (int) Math.ceil(4 * residue.sigma);
        for (int x = 0; x < best.length; x++) {
            boolean peak = best[x] > CLEAR * Math.sqrt(bands.rows(band));
            for (int other = Math.max(0, x - reach); peak && other < Math.min(best.length, x + reach + 1); other++) {
                peak = best[other] < best[x] || best[other] == best[x] && other >= x;
            }
            if (peak) {
                Spot start = new Spot(
                        bands.row(band), x - shifts[x] / 2, (double) shifts[x] / bands.rows(band), residue.sigma, 1);
                peaks.add(new Glimpse(start, bands.rows(band), best[x] / Math.sqrt(bands.rows(band))));
            }
        }
        return peaks;
    }

    /** The height of the brighter tracks; that of the faintest that could be found if none shows. */
    double height() {
        double least = Math.sqrt(residue.usualVariance() / residue.sigma) + residue.gain / 2;
        return found.isEmpty()
                ? least
                : Ranks.of(
                        found.stream()
                                .mapToDouble(glimpse -> glimpse.track(residue).first().height),
                        BRIGHTER);
    }

    /** The usual width of the clearer tracks. */
    double width() {
        return found.isEmpty()
                ? residue.sigma
                : Ranks.of(
                        found.stream()
                                .sorted(Comparator.comparingDouble(glimpse -> -glimpse.clarity))
                                .limit(60)
                                .mapToDouble(glimpse -> glimpse.width(residue)),
                        0.4);
    }

    /** One straight link. */
    static final class Glimpse {
        final Spot start;
        final int rows;

        /** In deviations of the noise. */
        final double clarity;

        Glimpse(Spot start, int rows, double clarity) {
            this.start = start;
            this.rows = rows;
            this.clarity = clarity;
        }

        Track track(ResidualImage residue) {
            Track track =
                    new Track(IntStream.range(0, rows).mapToObj(start::after).collect(Collectors.toList()), null);
            TrackFit.estimateHeight(track, residue);
            return track;
        }

        double width(ResidualImage residue) {
            Track track = track(residue);
            double width = residue.sigma;
            for (int step = 0; step < 4; step++) {
                if (clarity > FITTABLE) {
                    TrackFit.improve(track, residue, new TrackPriors(Collections.emptyList(), residue), 1);
                } else {
                    track.spots.forEach(residue::measureSpot);
                }
                double sum = track.spots.stream()
                        .mapToDouble(spot -> spot.measuredWidth * spot.widthPrecision)
                        .sum();
                double precision = track.spots.stream()
                        .mapToDouble(spot -> spot.widthPrecision)
                        .sum();
                width = precision > 0
                        ? Math.max(
                                Math.max(ResidualImage.LEAST_SIGMA, width / 1.5),
                                Math.min(1.5 * width, sum / precision))
                        : width;
                for (Spot spot : track.spots) {
                    spot.width = width;
                }
            }
            return width;
        }
    }
}
