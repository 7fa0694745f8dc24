package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.search.DiscountedPathSearch;
import org.throughline.engine.search.PartialSearch;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/** Searches what is left of the image for paths of spots of one height, by the transform and the programme. */
final class TrackletSearch {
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

    /** The programme looks ahead until a track is expected to have given this evidence. */
    private static final double HORIZON = 60;

    private final ResidualImage residual;
    private final SpeedLimits limits;
    private final double sigma;
    private final double height;
    private final double added;
    private final int linkRows;
    private final double fastest;

    TrackletSearch(ResidualImage residual, SpeedLimits limits, double sigma, double height) {
        this.sigma = sigma;
        this.residual = residual;
        this.limits = limits;
        this.height = height;
        this.added = residual.ownVariance(height, MISFIT);
        int rows = limits.linkRows;
        while (2 * rows <= LONGEST_LINK && rows * rowEvidence() < LINK_EVIDENCE) {
            rows *= 2;
        }
        this.linkRows = rows;
        this.fastest = Math.min(limits.maxSpeed, Math.max(FAINT_FASTEST, limits.maxSpeed * limits.linkRows / rows));
    }

    /** The evidence that a standing spot of this height is expected to give in a row. */
    double rowEvidence() {
        return Math.sqrt(Math.PI) * sigma * height * height / 2 / (residual.usualVariance() + added);
    }

    boolean hasShortLinks() {
        return linkRows == limits.linkRows;
    }

    /** The paths whose log-likelihood ratio exceeds {@code least}. */
    List<Track> paths(double least, Workers workers) {
        double discount = HORIZON / (HORIZON + Math.min(HORIZON / 3, linkRows * rowEvidence()));
        int clearance = (int) Math.round(TOGETHER * sigma);
        return DiscountedPathSearch.of(programme(Collections.emptyList(), workers), discount, least, clearance).stream()
                .map(this::track)
                .collect(Collectors.toList());
    }

    /** The best path through some points. */
    Track through(List<Point> pins, Workers workers) {
        IntSummaryStatistics bands = pins.stream()
                .mapToInt(pin -> (int) Math.max(0, pin.y()) / linkRows)
                .summaryStatistics();
        Track track = track(new PartialSearch(programme(pins, workers), 0, bands.getMin(), bands.getMax())
                .best(1)
                .orElseThrow(() -> PlanCheck.unreachable(pins)));
        for (Point pin : pins) {
            Spot spot = track.spots.get((int) Math.round(pin.y()) - track.first().y);
            spot.pin = pin.x() + (spot.y - pin.y()) * spot.speed;
        }
        return track;
    }

    private Track track(LinkPath path) {
        Track track = Track.along(path.polyline(), new Spot(0, 0, 0, sigma, height, residual.exposure));
        track.spots.removeIf(spot -> spot.y >= residual.height);
        return track;
    }

    private DynamicProgramme programme(List<Point> pins, Workers workers) {
        int links = (residual.height + linkRows - 1) / linkRows;
        Bands bands = new Bands(residual.width, links * linkRows + 1, links, Math.toDegrees(Math.atan(fastest)));
        // Motion blurs a spot like a box with this radius for each pixel a row.
        double blur = Math.sqrt(3 * residual.exposure);
        int[] radii = radii(Math.min(residual.width, blur * fastest));
        RowEvidence evidence = new RowEvidence(radii);
        RowImage[] images = new RowImage[radii.length];
        Arrays.setAll(
                images, smear -> RowImage.of(residual.width, bands.height(), (y, row) -> evidence.read(smear, y, row)));
        FastHoughTransform transforms =
                FastHoughTransform.byVelocity(velocity -> images[nearest(radii, blur * Math.abs(velocity))], bands);
        return new DynamicProgramme(transforms, limits.rule(linkRows), pins, workers.atMost(1));
    }

    /** The blurs that speeds share, up to about some radius. They differ by a spot's width, or by half. */
    private int[] radii(double largest) {
        IntStream.Builder radii = IntStream.builder().add(0);
        double step = Math.max(1, sigma);
        for (double radius = step; radius - step / 2 < largest; radius += step) {
            radii.add((int) Math.min(residual.width, Math.round(radius)));
            step = Math.max(step, radius / 2);
        }
        return radii.build().toArray();
    }

    private static int nearest(int[] radii, double radius) {
        int index = 0;
        while (index + 1 < radii.length && radii[index] + radii[index + 1] < 2 * radius) {
            index++;
        }
        return index;
    }

    /** The log-likelihood ratio of a spot at each pixel, for each amount of motion blur. For one thread. */
    private final class RowEvidence {
        private final Gaussian spot = new Gaussian(sigma);
        private final float[] weights = new float[residual.width];
        private final float[] weighted = new float[residual.width];
        private final int[] radii;

        /** The rows of one band, by their place in it and their smear, and which row each place holds. */
        private final float[][][] rows;

        private final int[] held = new int[linkRows];

        RowEvidence(int[] radii) {
            this.radii = radii;
            this.rows = new float[linkRows][radii.length][residual.width];
            Arrays.fill(held, -1);
        }

        boolean read(int smear, int y, float[] row) {
            if (y >= residual.height) {
                Arrays.fill(row, 0);
                return false;
            }
            if (held[y % linkRows] != y) {
                held[y % linkRows] = y;
                compute(y, rows[y % linkRows]);
            }
            System.arraycopy(rows[y % linkRows][smear], 0, row, 0, row.length);
            return false;
        }

        private void compute(int y, float[][] bySmear) {
            residual.weigh(y, added, weights, weighted);
            float[][] filtered = {spot.smooth(weights), spot.smooth(weighted)};
            float[][] boxes = {filtered[0].clone(), filtered[1].clone()};
            int reach = 0;
            for (int smear = 0; smear < bySmear.length; smear++) {
                while (reach < radii[smear]) {
                    reach++;
                    widen(boxes[0], filtered[0], reach);
                    widen(boxes[1], filtered[1], reach);
                }
                ratios(boxes[0], boxes[1], reach, bySmear[smear]);
            }
        }

        /** Adds the values at this distance to either side to a box filter's sums. */
        private void widen(float[] sums, float[] values, int distance) {
            int inside = values.length - distance;
            System.arraycopy(values, distance, weights, 0, inside);
            Arrays.fill(weights, inside, values.length, 0);
            System.arraycopy(values, 0, weighted, distance, inside);
            Arrays.fill(weighted, 0, distance, 0);
            Rows.addBoth(sums, weights, weighted);
        }

        private void ratios(float[] weightSums, float[] valueSums, int reach, float[] row) {
            float light = (float) (height * sigma * Math.sqrt(2 * Math.PI) / (2 * reach + 1));
            double half = height * sigma / Math.sqrt(8 * (sigma * sigma + reach * (reach + 1) / 3.0));
            float expected = (float) (light * half);
            for (int x = 0; x < row.length; x++) {
                row[x] = Math.max(light * valueSums[x] - expected * weightSums[x], (float) -Spot.DARK_COST);
            }
            // What is brighter than the spot sought counts no more, or crossings and hot pixels would attract it.
            float most = MOST_RATIO * expected;
            for (int x = 0; x < row.length; x++) {
                row[x] = Math.min(row[x], most * weightSums[x] + MOST_EXCESS);
            }
        }
    }
}
