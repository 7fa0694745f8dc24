package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.throughline.engine.shape.filament.SegmentSearch.Segment;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** Chooses polarity, scale and channel by where a rough search finds the most line. */
final class LineSurvey {
    private static final double FINEST = 1;
    private static final double COARSEST = 16;

    /** The finest scale that is searched shows at least this share of what the best one shows. */
    private static final double LEAST_SHARE = 0.2;

    /** Pieces of less evidence are common in noise. */
    private static final double CHANCE = 20;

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
        this.evidence = new double[signs.length][16];
    }

    void add(SearchArea area, Workers workers) {
        List<ScaleLevel> levels = null;
        int surveyed = -1;
        int[] channels = channels(area, signs, finest, workers);
        for (int i = 0; i < signs.length; i++) {
            if (channels[i] != surveyed) {
                surveyed = channels[i];
                levels = ScaleLevel.pyramid(area.read(choices(area).get(surveyed), workers), finest, coarsest, workers);
            }
            for (int level = 0; level < levels.size(); level++) {
                evidence[i][level] += evidence(levels.get(level).seeking(signs[i]), area, workers);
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

    /** The grey image, or the channel or the mean of a colour image, that shows lines of a polarity best. */
    static Plane tellingChannel(SearchArea area, int sign, double sigma, Workers workers) {
        return area.read(choices(area).get(channels(area, new int[] {sign}, sigma, workers)[0]), workers);
    }

    private int bestSign() {
        int last = signs.length - 1;
        return Arrays.stream(evidence[last]).sum() > Arrays.stream(evidence[0]).sum() ? last : 0;
    }

    private static List<List<RowImage>> choices(SearchArea area) {
        List<List<RowImage>> choices = new ArrayList<>();
        choices.add(area.scene.channels);
        if (area.scene.channels.size() > 1) {
            area.scene.channels.forEach(channel -> choices.add(Collections.singletonList(channel)));
        }
        return choices;
    }

    private static int[] channels(SearchArea area, int[] signs, double sigma, Workers workers) {
        List<List<RowImage>> choices = choices(area);
        int[] best = new int[signs.length];
        double[] most = new double[signs.length];
        for (int choice = 0; choices.size() > 1 && choice < choices.size(); choice++) {
            Plane image = area.read(choices.get(choice), workers);
            ScaleLevel level =
                    ScaleLevel.pyramid(image, CHANNEL_SCALE * sigma, 0, workers).get(0);
            for (int i = 0; i < signs.length; i++) {
                double found = evidence(level.seeking(signs[i]), area, workers) * (choice == 0 ? 1.1 : 1);
                if (found > most[i]) {
                    most[i] = found;
                    best[i] = choice;
                }
            }
        }
        return best;
    }

    private static double evidence(ScaleLevel level, SearchArea area, Workers workers) {
        double sum = 0;
        for (Segment segment : SegmentSearch.find(Collections.singletonList(level), area::allows, workers)) {
            if (segment.evidence > CHANCE) {
                sum += Math.max(
                        0,
                        Filament.along(segment.vertices, vertex -> level, false).evidence() - CHANCE);
            }
        }
        return sum;
    }
}
