package org.throughline.engine.evidence;

import org.throughline.engine.frame.Mask;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/** A filter's response with its ground taken off, so that zero speaks neither for nor against a curve. */
public final class Evidence {
    private final RowImage response;
    private final RowImage linear;
    private final RowImage saturated;
    private final double centre;
    private final double unit;
    private final boolean level;

    private Evidence(
            RowImage response, RowImage linear, RowImage saturated, double centre, double unit, boolean level) {
        this.level = level;
        this.centre = centre;
        this.response = response;
        this.linear = linear;
        this.saturated = saturated;
        this.unit = unit;
    }

    /** The paper's evidence: the response less one typical value. It is computed whenever it is read. */
    public static Evidence plain(RowImage response) {
        PixelSample sample = PixelSample.of(response);
        RowImage centred = RowImages.plus(response, -sample.median());
        return new Evidence(response, centred, centred, sample.median(), sample.spread(), true);
    }

    /**
     * Evidence that is weighed against its surroundings, and computed once if it fits in memory. It is plain if the
     * saturation is 0.
     *
     * @param window the sigma in pixels of the window in which clutter is pooled
     */
    public static Evidence of(RowImage response, EvidencePlan plan, double window, Workers workers) {
        double saturation = plan.saturation;
        RowImage stored = RowImages.stored(response, workers);
        if (saturation == 0) {
            return plain(stored);
        }
        LocalBackground background = new LocalBackground(stored, window, !plan.response.isCrest(), workers);
        RowImage linear = background.subtracted();
        float[] trust = trust(response.width(), plan.sigma);
        RowImage weighed = background.overClutter(linear).map((y, row, missing) -> {
            Rows.saturate(row, (float) saturation);
            Rows.multiply(row, trust);
            return missing;
        });
        return new Evidence(
                stored, linear, RowImages.stored(weighed, workers), background.typical(), 1, background.isLevel());
    }

    /** The same, for searches that see nothing outside a region. Its surroundings still count as data. */
    public Evidence within(Mask region) {
        return new Evidence(response, linear, region.cut(saturated), centre, unit, level);
    }

    /** What the filter gave. */
    public RowImage response() {
        return response;
    }

    /** The evidence in the image's units, which places a curve; NaN where it is missing. */
    public RowImage linear() {
        return linear;
    }

    /** What searches sum: z standard deviations of the surroundings, divided by {@code 1 + saturation * |z|}. */
    public RowImage saturated() {
        return saturated;
    }

    /** Whether one ground served the whole image. */
    public boolean isLevel() {
        return level;
    }

    /** The typical response. */
    public double centre() {
        return centre;
    }

    /** What one standard deviation is in {@link #saturated()}, before saturation. */
    public double unit() {
        return unit;
    }

    /** The evidence for the opposite polarity. */
    public Evidence negated() {
        return new Evidence(
                Filters.negated(response), Filters.negated(linear), Filters.negated(saturated), -centre, unit, level);
    }

    /** Near a side the filter sees half of what it needs, and frames and scanners leave lines: evidence fades there. */
    private static float[] trust(int width, double sigma) {
        float[] trust = new float[width];
        double reach = Math.min(1 + 2 * sigma, width / 8.0);
        for (int x = 0; x < width; x++) {
            trust[x] = (float) Math.min(1, (Math.min(x, width - 1 - x) + 0.5) / reach);
        }
        return trust;
    }
}
