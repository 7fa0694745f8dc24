package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.search.GreedyPaths;
import org.throughline.engine.search.PartialSearch;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** Searches what is left of the image for paths of spots of one height, by the transform and the programme. */
final class TrackletSearch {
    /** The image is searched in windows of at most this many rows, so that time and memory grow with it evenly. */
    private static final int WINDOW = 384;

    /** Longer links would miss the turns of faint tracks. */
    private static final int LONGEST_LINK = 16;

    /** Long links try at least these speeds. Beyond them a faint spot is smeared out of sight. */
    private static final double FAINT_FASTEST = 2.5;

    /** A link of one height fits a spot only to this share. Without it, bright tracks would outweigh every turn. */
    private static final double MISFIT = 0.4;

    /** Links are doubled in length until one is expected to hold this evidence, so that it outweighs its own bends. */
    private static final double LINK_EVIDENCE = 6;

    /** Paths run together within this many sigmas. */
    private static final double TOGETHER = 1.5;

    /** A row counts up to this many times the evidence expected... */
    private static final float MOST_RATIO = 1.3f;

    /** ...and this much more, so that the noise of a faint spot is not cut off. */
    private static final float MOST_EXCESS = 2;

    private final ResidualImage residue;
    private final SpeedLimits pace;
    private final double sigma;
    private final double height;
    private final double added;
    private final int linkRows;
    private final double fastest;
    private final Blur blur;

    TrackletSearch(ResidualImage residue, SpeedLimits pace, double sigma, double height) {
        this.sigma = sigma;
        this.residue = residue;
        this.pace = pace;
        this.height = height;
        this.added = residue.ownNoise(height, MISFIT);
        this.blur = new Blur(sigma);
        int rows = pace.linkRows;
        while (2 * rows <= LONGEST_LINK && rows * rowEvidence() < LINK_EVIDENCE) {
            rows *= 2;
        }
        this.linkRows = rows;
        this.fastest = Math.min(pace.maxSpeed, Math.max(FAINT_FASTEST, pace.maxSpeed * pace.linkRows / rows));
    }

    /** The evidence that a standing spot of this height is expected to give in a row. */
    double rowEvidence() {
        return Math.sqrt(Math.PI) * sigma * height * height / 2 / (residue.usualVariance() + added);
    }

    /** The paths that are worth more than {@code least}. */
    List<Track> paths(double least, Workers workers) {
        int windows = (residue.height + WINDOW - 1) / WINDOW;
        int links = Math.max(1, (residue.height + windows * linkRows - 1) / (windows * linkRows));
        int clearance = (int) Math.round(TOGETHER * sigma);
        List<List<Track>> found = workers.map(windows, (window, share) -> {
            int top = window * links * linkRows;

            return GreedyPaths.of(programme(top, links, Collections.emptyList(), share), least, clearance).stream()
                    .map(route -> track(route, top))
                    .collect(Collectors.toList());
        });
        return found.stream().flatMap(List::stream).collect(Collectors.toList());
    }

    /** The best path through some points. */
    Track through(List<Point> pins, Workers workers) {
        int links = (residue.height + linkRows - 1) / linkRows;
        IntSummaryStatistics bands = pins.stream()
                .mapToInt(pin -> (int) Math.max(0, pin.y()) / linkRows)
                .summaryStatistics();
        LinkPath route = new PartialSearch(programme(0, links, pins, workers), 0, bands.getMin(), bands.getMax())
                .best(1)
                .orElseThrow(() -> PlanCheck.unreachable(pins));
        Track track = track(route, 0);
        for (Point pin : pins) {
            Spot spot = track.spots.get((int) Math.round(pin.y()) - track.first().y);
            spot.pin = pin.x() + (spot.y - pin.y()) * spot.speed;
        }
        return track;
    }

    private Track track(LinkPath route, int top) {
        Polyline line = route.polyline();
        Track track = Track.along(
                Polyline.dense(top + line.firstRow(), top + line.lastRow(), y -> line.at(y - top)), sigma, height);
        track.spots.removeIf(spot -> spot.y >= residue.height);
        return track;
    }

    private DynamicProgramme programme(int top, int links, List<Point> pins, Workers workers) {
        Bands bands = new Bands(residue.width, links * linkRows + 1, links, Math.toDegrees(Math.atan(fastest)));
        // Speeds share an image while their smears differ by less than a spot's width.
        double step = 2 * Math.max(1, sigma);
        float[][][] evidence =
                new float[1 + (int) Math.round(Math.min(fastest, residue.width) / step)][bands.height()][residue.width];
        for (int y = top; y < Math.min(residue.height, top + bands.height()); y++) {
            float[] weights = new float[residue.width];
            float[] weighted = new float[residue.width];
            residue.weigh(y, added, weights, weighted);
            double[] weightSums = runningSums(blur.of(weights));
            double[] valueSums = runningSums(blur.of(weighted));
            for (int smear = 0; smear < evidence.length; smear++) {
                weighRow(weightSums, valueSums, (int) Math.round(smear * step / 2), evidence[smear][y - top]);
            }
        }
        List<RowImage> images = Arrays.stream(evidence)
                .map(rows -> RowImage.of(residue.width, rows.length, (y, row) -> {
                    System.arraycopy(rows[y], 0, row, 0, row.length);
                    return false;
                }))
                .collect(Collectors.toList());
        FastHoughTransform transforms = FastHoughTransform.bySpeed(
                speed -> images.get(Math.min(images.size() - 1, (int) Math.round(speed / step))), bands);
        return new DynamicProgramme(transforms, pace.rule(linkRows), pins, workers);
    }

    /** The log-likelihood ratio of a spot that is smeared over {@code reach} pixels to either side. */
    private void weighRow(double[] weightSums, double[] valueSums, int reach, float[] row) {
        double light = height * sigma * Math.sqrt(2 * Math.PI) / (2 * reach + 1);
        double half = height * sigma / Spot.smeared(sigma, reach == 0 ? 0 : 2 * reach + 1) / Math.sqrt(8);

        for (int x = 0; x < row.length; x++) {
            int from = Math.max(0, x - reach);
            int until = Math.min(row.length, x + reach + 1);
            float expected = (float) (light * half * (weightSums[until] - weightSums[from]));
            float ratio = (float) (light * (valueSums[until] - valueSums[from])) - expected;
            // What is brighter than the spot sought counts no more, or crossings and hot pixels would attract it.
            float most = MOST_RATIO * expected + MOST_EXCESS;
            row[x] = ratio > most ? most : ratio < -Spot.DARK_COST ? (float) -Spot.DARK_COST : ratio;
        }
    }

    private static double[] runningSums(float[] row) {
        double[] sums = new double[row.length + 1];
        for (int x = 0; x < row.length; x++) {
            sums[x + 1] = sums[x] + row[x];
        }
        return sums;
    }
}
