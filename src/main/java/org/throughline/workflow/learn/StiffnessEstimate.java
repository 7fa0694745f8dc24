package org.throughline.workflow.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.geometry.Polyline;

/** The stiffest polylines that can follow some traced curves, with room for curves that bend somewhat more. */
final class StiffnessEstimate {
    private static final int[] LINKS = {2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256};

    /** Shorter links sum too little to be worth a search of their own. */
    private static final int LEAST_ROWS = 4;
    /** A polyline follows a curve if it is within so many pixels in this share of the rows. */
    private static final double NEAR = 0.8;

    private static final double SHARE = 0.95;
    /** Other images bend more than the few examples do. */
    private static final double SPARE = 1.5;

    final int links;
    final double maxBend;
    final double maxSlope;
    /** The mean length of a link. */
    final double rows;

    StiffnessEstimate(List<TrainingImage> samples) {
        int shortest =
                samples.stream().mapToInt(sample -> sample.image.height()).min().orElse(0);
        int most = Math.max(1, (shortest - 1) / LEAST_ROWS);
        links = Arrays.stream(LINKS)
                .filter(count -> count < most && samples.stream().allMatch(sample -> follows(sample, count)))
                .findFirst()
                .orElse(Math.min(most, LINKS[LINKS.length - 1]));
        rows = samples.stream()
                        .mapToDouble(sample -> sample.image.height())
                        .average()
                        .orElse(0)
                / links;
        double bend = 0;
        double slope = 0;
        for (TrainingImage sample : samples) {
            for (Polyline curve : sample.curves) {
                Polyline coarse = coarse(curve, sample, links);
                for (int link = 0; link + 1 < coarse.size(); link++) {
                    slope = Math.max(slope, Math.abs(angle(coarse, link)));
                    bend = Math.max(bend, link == 0 ? 0 : Math.abs(angle(coarse, link) - angle(coarse, link - 1)));
                }
            }
        }
        // Whole-pixel vertices cannot bend by less than this.
        double finest = Math.toDegrees(StrictMath.atan((double) links / Math.max(1, shortest - 1)));
        maxBend = Math.min(90, Math.ceil(SPARE * bend + finest));
        maxSlope = Math.min(80, Math.max(45, Math.ceil(slope)));
    }

    private static boolean follows(TrainingImage sample, int links) {
        return sample.curves.stream().allMatch(curve -> {
            Polyline coarse = coarse(curve, sample, links);
            return IntStream.rangeClosed(curve.firstRow(), curve.lastRow())
                            .filter(y -> Math.abs(coarse.at(y) - curve.at(y)) <= NEAR)
                            .count()
                    >= SHARE * curve.rowCount();
        });
    }

    /** The curve with links as long as those of so many through the whole image. */
    private static Polyline coarse(Polyline curve, TrainingImage sample, int links) {
        int own = (int) Math.max(1, Math.round((curve.rowCount() - 1.0) * links / (sample.image.height() - 1)));
        int[] rows = IntStream.rangeClosed(0, own)
                .map(vertex -> curve.firstRow() + (int) ((long) vertex * (curve.rowCount() - 1) / own))
                .toArray();
        return new Polyline(rows, vertex -> curve.at(rows[vertex]));
    }

    private static double angle(Polyline curve, int link) {
        return Math.toDegrees(StrictMath.atan(curve.slope(link)));
    }
}
