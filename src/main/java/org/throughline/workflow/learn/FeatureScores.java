package org.throughline.workflow.learn;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.Evidence;
import org.throughline.engine.evidence.Response;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/** How well each filter shows some traced curves: how far they stand out in it, and whether its crest lies on them. */
final class FeatureScores {
    private static final Response[] RESPONSES = {
        Response.RIDGE, Response.VALLEY, Response.RISING, Response.FALLING, Response.EDGE
    };
    private static final double[] SIGMAS = {0.7, 1, 1.4, 2, 3, 4.5, 6.5, 10};

    /** Enough for a mean that is good to a tenth of the noise. */
    private static final int ROWS = 120;
    /** The surroundings from which a curve must stand out, in pixels to either side: four of the largest sigmas. */
    private static final int REACH = 40;
    /** A filter wider than this share of the way to the next curve blurs the two together. */
    private static final double SHARE_OF_GAP = 0.34;
    /** An edge of either sign is the weaker filter in noise, so it must be clearly better to be chosen. */
    private static final double UNSIGNED = 0.7;
    /** A line stands out from the mean of its two sides by more than this many times their difference. */
    private static final double STEP_LIKE = 1.5;
    /** A step's sigma is this times the root of its room: smoothing pays less and less, and costs precision. */
    private static final double OF_ROOT = 0.75;
    /** A neighbouring step of the same sign draws a border to it, and leaves so many times less room. */
    private static final double LIKE_STEP = 2.5;
    /** So many pixels of a thick layer tell its brightness. */
    private static final double BESIDE = 12;
    /** A curve with this merit is plain to see. */
    private static final double CLEAR = 1;

    // By response and sigma.
    private final double[][] merits = new double[RESPONSES.length][SIGMAS.length];
    private final double[][] heights = new double[RESPONSES.length][SIGMAS.length];

    /** Of one curve. */
    FeatureScores(TrainingImage sample, int index) {
        RowImage strip = straightened(sample.image, sample.curves.get(index));
        double room = Math.min(thickness(sample, index - 1), thickness(sample, index));
        boolean steps = sample.curves.size() > 2 && sample.isLayered() && isMostlySteps(sample);
        int ofStep = steps ? stepSigma(sample, index) : 0;
        for (int r = 0; r < RESPONSES.length; r++) {
            boolean signed = RESPONSES[r] == Response.RISING || RESPONSES[r] == Response.FALLING;
            for (int s = 0; s < SIGMAS.length; s++) {
                if (steps ? signed && s == ofStep : SIGMAS[s] <= Math.max(1, SHARE_OF_GAP * room)) {
                    measure(RESPONSES[r].of(Collections.singletonList(strip), SIGMAS[s]), r, s, steps);
                }
            }
        }
    }

    /** The mean of several. */
    FeatureScores(List<FeatureScores> parts) {
        for (FeatureScores part : parts) {
            for (int r = 0; r < RESPONSES.length; r++) {
                for (int s = 0; s < SIGMAS.length; s++) {
                    merits[r][s] += part.merits[r][s] / parts.size();
                    heights[r][s] += part.heights[r][s] / parts.size();
                }
            }
        }
    }

    Response response() {
        return RESPONSES[best() / SIGMAS.length];
    }

    double sigma() {
        return SIGMAS[best() % SIGMAS.length];
    }

    /** The response on the curves, in the image's units. */
    double height() {
        return heights[best() / SIGMAS.length][best() % SIGMAS.length];
    }

    boolean isClear() {
        return merits[best() / SIGMAS.length][best() % SIGMAS.length] > CLEAR;
    }

    private int best() {
        return IntStream.range(0, RESPONSES.length * SIGMAS.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> merits[i / SIGMAS.length][i % SIGMAS.length]))
                .orElse(0);
    }

    private void measure(RowImage response, int r, int s, boolean steps) {
        float[] row = new float[response.width()];
        float[] mean = new float[row.length];
        double squares = 0;
        RowImage centred = RowImages.filled(Evidence.plain(response).linear());
        for (int y = 0; y < response.height(); y++) {
            centred.read(y, row);
            Rows.addScaled(mean, row, 1f / response.height());
            for (float value : row) {
                squares += (double) value * value / row.length / response.height();
            }
        }
        // How far off a hand may be, which is more for a broad curve.
        double miss = steps ? 0 : crestOffset(mean) / (0.7 + 0.25 * SIGMAS[s]);
        double standing = squares > 0 ? mean[REACH] / Math.sqrt(squares) : 0;
        heights[r][s] = mean[REACH];
        merits[r][s] =
                standing * (standing > 0 ? Gaussian.at(miss, 1) : 1) * (RESPONSES[r] == Response.EDGE ? UNSIGNED : 1);
    }

    /** Among thin layers a filter alone would take the nearest of them for a line, so the set is judged as a whole. */
    private static boolean isMostlySteps(TrainingImage sample) {
        int count = sample.curves.size();
        return IntStream.range(0, count).filter(index -> isStep(sample, index)).count() > 2.0 * count / 3;
    }

    /** Whether a border parts two layers that differ by about as much as it stands out from them. */
    private static boolean isStep(TrainingImage sample, int index) {
        double[] levels = levels(sample, index);
        return Math.abs(levels[1] - (levels[0] + levels[2]) / 2) < STEP_LIKE * Math.abs(levels[2] - levels[0]);
    }

    /** The index of a sigma for a step among steps: how it stands out says little there, so the room decides. */
    private static int stepSigma(TrainingImage sample, int index) {
        double sigma = Double.POSITIVE_INFINITY;
        for (int other : new int[] {index - 1, index + 1}) {
            if (other >= 0 && other < sample.curves.size()) {
                double room = Math.max(1, thickness(sample, Math.min(index, other)));
                double free = rises(sample, index) == rises(sample, other) ? room / LIKE_STEP : room;
                sigma = Math.min(sigma, Math.min(SHARE_OF_GAP * room, OF_ROOT * Math.sqrt(free)));
            }
        }
        double wanted = sigma;
        return IntStream.range(0, SIGMAS.length)
                .boxed()
                .min(Comparator.comparingDouble(s -> Math.max(SIGMAS[s] / wanted, wanted / SIGMAS[s])))
                .orElse(0);
    }

    /** The median thickness after a curve; infinite if no curve lies there. */
    private static double thickness(TrainingImage sample, int gap) {
        double[] sorted = gap >= 0 && gap < sample.curves.size() - 1 ? sample.thicknesses(gap) : new double[0];
        return sorted.length == 0 ? Double.POSITIVE_INFINITY : Math.abs(sorted[sorted.length / 2]);
    }

    private static boolean rises(TrainingImage sample, int index) {
        double[] levels = levels(sample, index);
        return levels[2] > levels[0];
    }

    /** The brightness before, on and after a border, summed along it. */
    private static double[] levels(TrainingImage sample, int index) {
        Polyline curve = sample.curves.get(index);
        float[] row = new float[sample.image.width()];
        double[] sums = new double[3];
        for (int y : TrainingImage.sampledRows(curve, ROWS)) {
            sample.image.read(y, row);
            double x = curve.at(y);
            double before = index > 0 ? sample.curves.get(index - 1).at(y) : x - BESIDE;
            double after = index + 1 < sample.curves.size()
                    ? sample.curves.get(index + 1).at(y)
                    : x + BESIDE;
            double[] means = {
                mean(row, Math.max(before, x - BESIDE), x),
                mean(row, x - 0.5, x + 0.5),
                mean(row, x, Math.min(after, x + BESIDE))
            };
            if (Arrays.stream(means).allMatch(Double::isFinite)) {
                Arrays.setAll(sums, i -> sums[i] + means[i]);
            }
        }
        return sums;
    }

    private static double mean(float[] row, double from, double to) {
        return IntStream.rangeClosed((int) Math.max(0, Math.ceil(from)), (int) Math.min(row.length - 1, Math.floor(to)))
                .mapToDouble(x -> row[x])
                .average()
                .orElse(Double.NaN);
    }

    /** How far uphill from the middle the crest lies. */
    private static double crestOffset(float[] profile) {
        int x = REACH;
        int uphill = profile[x + 1] > profile[x - 1] ? 1 : -1;
        while (Math.abs(x - REACH) < REACH - 1 && profile[x + uphill] > profile[x]) {
            x += uphill;
        }
        double bend = 2 * profile[x] - profile[x - 1] - profile[x + 1];
        return x - REACH + (bend > 0 ? (profile[x + 1] - profile[x - 1]) / (2 * bend) : 0);
    }

    private static RowImage straightened(RowImage image, Polyline curve) {
        int[] ys = TrainingImage.sampledRows(curve, ROWS);
        float[] whole = new float[image.width()];
        RowImage strip = RowImage.of(2 * REACH + 1, ys.length, (i, row) -> {
            image.read(ys[i], whole);
            int left = (int) Math.floor(curve.at(ys[i]));
            float share = (float) (curve.at(ys[i]) - left);
            for (int u = 0; u < row.length; u++) {
                int x = left - REACH + u;
                row[u] = x < 0 || x + 1 >= whole.length ? Float.NaN : whole[x] + share * (whole[x + 1] - whole[x]);
            }
            return true;
        });
        return RowImages.stored(strip, Workers.of(1, () -> false));
    }
}
