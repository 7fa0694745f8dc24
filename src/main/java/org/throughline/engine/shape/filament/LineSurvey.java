package org.throughline.engine.shape.filament;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.throughline.engine.shape.filament.SegmentSearch.Segment;
import org.throughline.numeric.Workers;

/** Chooses polarity, scale and channel by where a rough search finds the most line. */
final class LineSurvey {
    private static final double FINEST = 1;
    private static final double COARSEST = 16;
    private static final int LEVELS = 5;

    /** The finest scale that is searched shows at least this share of what the best one shows. */
    private static final double LEAST_SHARE = 0.2;

    /** Pieces of less evidence are common in noise. */
    private static final double CHANCE = 20;

    /** A level decides if it shows so many times as much as the other polarity and the widest lines. */
    private static final double DECISIVE = 4;

    /** A near tie goes to the mean of the channels, which shows lines of any colour. */
    private static final double MEAN_PREFERRED = 1.04;

    /** The scale at which channels are compared, in that of the finest lines. */
    private static final double CHANNEL_SCALE = 2;

    private final double finest;
    private final double coarsest;
    private final int[] signs;

    /** By sign and level. */
    private final double[][] evidence;

    /** A survey of some polarities, at any scale if sigma is NaN. */
    LineSurvey(int[] signs, double sigma) {
        this.signs = signs;
        this.finest = Double.isNaN(sigma) ? FINEST : sigma;
        this.coarsest = Double.isNaN(sigma) ? COARSEST : sigma * FilamentDetector.WIDTH_RANGE;
        this.evidence = new double[signs.length][LEVELS];
    }

    /** Surveys one more slice. */
    void add(SearchArea area, Workers workers) {
        int[] channels = tellingChannels(area, signs, finest, workers.stage(0, 0.3));
        ScaleLevel[] pyramids = new ScaleLevel[signs.length];
        double[][] found = new double[signs.length][LEVELS];
        for (int i = 0; i < signs.length; i++) {
            pyramids[i] = (i > 0 && channels[i] == channels[0]
                            ? pyramids[0]
                            : ScaleLevel.pyramid(area.read(channels[i], workers), finest, coarsest, workers))
                    .seeking(signs[i]);
            List<ScaleLevel> levels = pyramids[i].levels();
            for (int level = 1; level < levels.size(); level++) {
                found[i][level] = evidence(levels.get(level), area, workers.stage(0.3, 0.3 + 0.3 * (i + 1)));
            }
        }
        // The finest level costs the most. If the second has decided, it stands for both.
        double first = found[0][1];
        double last = found[signs.length - 1][1];
        double[] winner = found[first > last ? 0 : signs.length - 1];
        double rival = signs.length > 1 ? Math.min(first, last) : 0;
        boolean decided = winner[1] > DECISIVE * (rival + winner[3] + winner[4] + CHANCE);
        for (int i = 0; i < signs.length; i++) {
            found[i][0] = decided ? found[i][1] : evidence(pyramids[i], area, workers.stage(0.9, 1));
            for (int level = 0; level < LEVELS; level++) {
                evidence[i][level] += found[i][level];
            }
        }
    }

    int sign() {
        return signs[bestSign()];
    }

    /** The finest scale that shows enough. */
    double sigma() {
        double[] byLevel = evidence[bestSign()];
        double least = LEAST_SHARE * Arrays.stream(byLevel).max().orElse(0);
        int level = 0;
        while (byLevel[level] < least) {
            level++;
        }
        return finest * Math.pow(ScaleLevel.RATIO, level);
    }

    private int bestSign() {
        int last = signs.length - 1;
        return Arrays.stream(evidence[last]).sum() > Arrays.stream(evidence[0]).sum() ? last : 0;
    }

    /** For each polarity, the channel that shows its lines best, as {@link SearchArea#read} numbers them. */
    static int[] tellingChannels(SearchArea area, int[] signs, double sigma, Workers workers) {
        int channels = area.scene.channels.size();
        int[] best = new int[signs.length];
        double[] most = new double[signs.length];
        for (int choice = 0; channels > 1 && choice <= channels; choice++) {
            GreyPlane image = area.read(choice, workers);
            ScaleLevel level = ScaleLevel.pyramid(image, CHANNEL_SCALE * sigma, 0, workers);
            for (int i = 0; i < signs.length; i++) {
                double found =
                        evidence(level.seeking(signs[i]), area, workers.stage(0, (choice + 1.0) / (channels + 1)))
                                * (choice == 0 ? MEAN_PREFERRED : 1);
                if (found > most[i]) {
                    most[i] = found;
                    best[i] = choice;
                }
            }
        }
        return best;
    }

    /** How much line a rough search finds in a level, beyond what noise gives. */
    static double evidence(ScaleLevel level, SearchArea area, Workers workers) {
        List<Segment> segments = SegmentSearch.find(Collections.singletonList(level), area, workers);
        segments.removeIf(segment -> segment.evidence < CHANCE);
        // The programme's sum still counts steps and specks.
        return workers.map(segments.size(), (i, share) -> segments.get(i).line().evidence()).stream()
                .mapToDouble(evidence -> Math.max(0, evidence - CHANCE))
                .sum();
    }
}
