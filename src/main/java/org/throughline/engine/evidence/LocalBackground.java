package org.throughline.engine.evidence;

import java.util.Optional;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;
import org.throughline.numeric.ThreadBuffers;
import org.throughline.numeric.Workers;

/**
 * What surrounds each pixel of a filter's response. The ground is its typical level. The noise is how much it changes
 * from row to row, which curves hardly add to. The clutter is all that it departs from the ground, curves included.
 */
public final class LocalBackground {
    /** A median over this many windows a side is unmoved by the curves that cross them. */
    private static final int BLOCK = 4;

    private static final int MOST_CELLS = 1024;
    /** The share of the cells that is taken to be free of debris. */
    private static final double CLEAN = 0.75;
    /** A ground that varies by less than this share of the noise shows only the error of its own estimate. */
    private static final double LEVEL = 0.25;
    /** Where there is only noise, clutter stays below this multiple of its median variance and changes nothing. */
    private static final double EVEN = 1.4;
    /** Of the usual clutter's variance, what the calmest place is taken to have: JPEG's steps in a sky are no edges. */
    private static final double CALMEST = 0.05;
    /** The share of the cells that are usual; the others may hold debris or text of any brightness. */
    private static final double USUAL = 0.9;
    /** Drawings get this share of their variance as noise, which keeps ratios finite. */
    private static final double LEAST_NOISE = 1e-4;

    private final RowImage response;
    /** In cells. */
    private final double window;

    private CellGrid changes;
    private CellGrid ground;
    private float typical;
    private boolean level;
    private CellGrid noise;
    private CellGrid departures;
    private Optional<CellGrid> dimming;
    private double least;

    /**
     * Measures a response in one pass.
     *
     * @param window the sigma in pixels of the Gaussian over which clutter is pooled
     * @param uneven whether the ground may vary, which that of a second derivative does not
     */
    public LocalBackground(RowImage response, double window, boolean uneven, Workers workers) {
        this.response = response;
        // Smaller cells would cost as much as the pixels, and the maps of a huge image must fit beside it.
        double side = Math.sqrt((double) response.width() * response.height());
        int cell = (int) Math.max(Math.max(CellMoments.SMALLEST_CELL, Math.round(window / 2)), side / MOST_CELLS);
        this.window = Math.max(1, window / cell);
        CellMoments moments = new CellMoments(response, cell, workers);
        measure(moments, moments.means, moments.changes, uneven);
        // Debris that fills a block has spoilt its medians.
        dimming.ifPresent(factors ->
                measure(moments, without(factors, moments.means), without(factors, moments.changes), uneven));
    }

    private void measure(CellMoments moments, CellGrid means, CellGrid rowChanges, boolean uneven) {
        int block = (int) Math.round(BLOCK * window);
        changes = rowChanges;
        noise = changes.medians(Math.max(BLOCK, block / 2)).blurred(2);
        CellGrid levels = means.medians(block);
        typical = levels.quantile(0.5);
        double unevenness = levels.map(value -> Math.pow(value - typical, 2)).meanUpTo(Double.MAX_VALUE);
        level = !uneven || !(unevenness >= LEVEL * LEVEL * noise.quantile(0.5)) || unevenness == 0;
        ground = level ? levels.map(value -> typical) : levels;
        CellGrid all = moments.squaresAbout(ground);
        // A drawing may have nothing at all in its usual cells.
        double limit = all.quantile(USUAL);
        least = Math.max(
                Float.MIN_NORMAL, LEAST_NOISE * all.meanUpTo(limit > 0 ? limit / LEAST_NOISE : Double.MAX_VALUE));
        double clean = all.meanUpTo(all.quantile(CLEAN));
        dimming = clean > least ? BlobSuppression.dimming(all, clean) : Optional.empty();
        departures = dimming.map(factors -> times(times(all, factors), factors)).orElse(all);
    }

    private static CellGrid without(CellGrid factors, CellGrid map) {
        return times(map, factors.map(factor -> factor < 1 ? Double.NaN : 1));
    }

    private static CellGrid times(CellGrid map, CellGrid factors) {
        float[] products = factors.at(map);
        Rows.multiply(products, map.values);
        return map.with(products);
    }

    /** The usual level of the ground. */
    double typical() {
        return typical;
    }

    /** Whether the ground is the same everywhere. */
    boolean isLevel() {
        return level;
    }

    /** The response less its ground, with debris dimmed. */
    public RowImage subtracted() {
        RowImage levelled = level ? RowImages.plus(response, -typical) : less(response, ground);
        return dimming.map(factors -> times(levelled, factors)).orElse(levelled);
    }

    /** An image in units of the local change from row to row. */
    public RowImage overNoise(RowImage levelled) {
        double calmest = Math.max(least, CALMEST * changes.meanUpTo(changes.quantile(USUAL)));
        return times(levelled, noise.map(variance -> 1 / Math.sqrt(Math.max(calmest, variance))));
    }

    /**
     * An image in standard deviations of the noise, and less where the clutter is greater than that. A quarter of the
     * clutter's power is left in, so that of two clear curves the stronger still wins.
     */
    public RowImage overClutter(RowImage levelled) {
        float usual = (float) Math.max(least, departures.meanUpTo(departures.quantile(USUAL)));
        CellGrid gains = departures.blurred(window);
        toGains(gains.values, noise.at(gains), usual);
        return times(levelled, gains);
    }

    /** Overwrites both arrays. HotSpot vectorises only loops as short as these. */
    private static void toGains(float[] clutter, float[] variances, float usual) {
        float calmest = (float) CALMEST * usual;
        for (int i = 0; i < clutter.length; i++) {
            variances[i] = Math.max(0, (float) EVEN * variances[i]);
        }
        for (int i = 0; i < clutter.length; i++) {
            clutter[i] = Math.max(clutter[i], variances[i]) + calmest;
        }
        for (int i = 0; i < clutter.length; i++) {
            variances[i] = clutter[i] / (Math.max(usual, variances[i]) + calmest);
        }
        roots(variances);
        roots(variances);
        Rows.scale(variances, (float) (EVEN + CALMEST));
        roots(variances);
        roots(clutter);
        for (int i = 0; i < clutter.length; i++) {
            clutter[i] = variances[i] / clutter[i];
        }
    }

    private static void roots(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) Math.sqrt(values[i]);
        }
    }

    private static RowImage less(RowImage image, CellGrid levels) {
        ThreadBuffers<CellGrid.Sampler> samplers = new ThreadBuffers<>(() -> levels.sampler(image.width(), 1, true));
        return image.mapParts((y, row, from, until, missing) -> {
            CellGrid.Sampler sampler = samplers.take();
            float[] values = sampler.read(y + 0.5, from, until);
            for (int x = from; x < until; x++) {
                row[x] -= values[x];
            }
            samplers.give(sampler);
            return missing;
        });
    }

    private static RowImage times(RowImage image, CellGrid factors) {
        ThreadBuffers<CellGrid.Sampler> samplers = new ThreadBuffers<>(() -> factors.sampler(image.width(), 1, false));
        return image.mapParts((y, row, from, until, missing) -> {
            CellGrid.Sampler sampler = samplers.take();
            float[] values = sampler.read(y + 0.5, from, until);
            for (int x = from; x < until; x++) {
                row[x] *= values[x];
            }
            samplers.give(sampler);
            return missing;
        });
    }
}
