package org.throughline.evidence;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.throughline.compute.RowImage;
import org.throughline.compute.RowImages;
import org.throughline.compute.Rows;
import org.throughline.compute.Scratch;
import org.throughline.compute.Workers;

/**
 * What surrounds each pixel of a filter's response. The ground is its typical level. The noise is how much it changes
 * from row to row, which curves hardly add to. The clutter is all that it departs from the ground, curves included.
 */
public final class Surroundings {
    /** A median over this many windows a side is unmoved by the curves that cross them. */
    private static final int BLOCK = 4;

    private static final int SMALLEST_CELL = 4;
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

    private CellMap changes;
    private CellMap ground;
    private CellMap noise;
    private CellMap departures;
    private Optional<CellMap> dimming;
    private double least;

    /**
     * Measures a response in one pass.
     *
     * @param window the sigma in pixels of the Gaussian over which clutter is pooled
     * @param uneven whether the ground may vary, which that of a second derivative does not
     */
    public Surroundings(RowImage response, double window, boolean uneven, Workers workers) {
        this.response = response;
        // Smaller cells would cost as much as the pixels, and the maps of a huge image must fit beside it.
        double side = Math.sqrt((double) response.width() * response.height());
        int cell = (int) Math.max(Math.max(SMALLEST_CELL, Math.round(window / 2)), side / MOST_CELLS);
        this.window = Math.max(1, window / cell);
        Moments moments = new Moments(response, cell, workers);
        measure(moments, moments.means, moments.changes, uneven);
        // Debris that fills a block has spoilt its medians.
        dimming.ifPresent(factors ->
                measure(moments, without(factors, moments.means), without(factors, moments.changes), uneven));
    }

    private void measure(Moments moments, CellMap means, CellMap rowChanges, boolean uneven) {
        int block = (int) Math.round(BLOCK * window);
        changes = rowChanges;
        noise = changes.medians(Math.max(BLOCK, block / 2)).blurred(2);
        CellMap levels = means.medians(block);
        float typical = levels.quantile(0.5);
        double unevenness = levels.map(level -> Math.pow(level - typical, 2)).meanUpTo(Double.MAX_VALUE);
        ground = uneven && unevenness >= LEVEL * LEVEL * noise.quantile(0.5) ? levels : levels.map(level -> typical);
        CellMap all = moments.squaresAbout(ground);
        // A drawing may have nothing at all in its usual cells.
        double limit = all.quantile(USUAL);
        least = Math.max(
                Float.MIN_NORMAL, LEAST_NOISE * all.meanUpTo(limit > 0 ? limit / LEAST_NOISE : Double.MAX_VALUE));
        double clean = all.meanUpTo(all.quantile(CLEAN));
        dimming = clean > least ? Debris.dimming(all, clean) : Optional.empty();
        departures = dimming.map(factors -> all.with(factors, Rows::multiply).with(factors, Rows::multiply))
                .orElse(all);
    }

    private static CellMap without(CellMap factors, CellMap map) {
        return map.with(factors.map(factor -> factor < 1 ? Double.NaN : 1), Rows::multiply);
    }

    /** The usual level of the ground. */
    double typical() {
        return ground.quantile(0.5);
    }

    /** Whether the ground is the same everywhere. */
    boolean isLevel() {
        return ground.quantile(0) == ground.quantile(1);
    }

    /** The response less its ground, with debris dimmed. */
    public RowImage levelled() {
        RowImage levelled = isLevel()
                ? RowImages.plus(response, -typical())
                : combined(response, ground, true, (row, levels) -> Rows.addScaled(row, levels, -1));
        return dimming.map(factors -> combined(levelled, factors, false, Rows::multiply))
                .orElse(levelled);
    }

    /** An image in units of the local change from row to row. */
    public RowImage overNoise(RowImage levelled) {
        double calmest = Math.max(least, CALMEST * changes.meanUpTo(changes.quantile(USUAL)));
        return combined(
                levelled, noise.map(variance -> 1 / Math.sqrt(Math.max(calmest, variance))), false, Rows::multiply);
    }

    /**
     * An image in standard deviations of the noise, and less where the clutter is greater than that. A quarter of the
     * clutter's power is left in, so that of two clear curves the stronger still wins.
     */
    public RowImage overClutter(RowImage levelled) {
        float usual = (float) Math.max(least, departures.meanUpTo(departures.quantile(USUAL)));
        float calmest = (float) CALMEST * usual;
        CellMap gains = departures.blurred(window).with(noise, (clutter, variances) -> {
            for (int i = 0; i < clutter.length; i++) {
                float even = Math.max(0, (float) EVEN * variances[i]);
                float spread = Math.max(clutter[i], even) + calmest;
                float left = (float) Math.sqrt(Math.sqrt(spread / (Math.max(usual, even) + calmest)));
                clutter[i] = (float) (Math.sqrt((EVEN + CALMEST) * left) / Math.sqrt(spread));
            }
        });
        return combined(levelled, gains, false, Rows::multiply);
    }

    private static RowImage combined(
            RowImage image, CellMap map, boolean continued, BiConsumer<float[], float[]> operation) {
        Scratch<CellMap.Sampler> samplers = new Scratch<>(() -> map.sampler(image.width(), 1, continued));
        Scratch<float[]> buffers = new Scratch<>(() -> new float[image.width()]);
        return image.map((y, row, missing) -> {
            CellMap.Sampler sampler = samplers.take();
            float[] values = buffers.take();
            sampler.read(y + 0.5, values);
            operation.accept(row, values);
            samplers.give(sampler);
            buffers.give(values);
            return missing;
        });
    }
}
