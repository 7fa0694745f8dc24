package org.throughline.auto;

import java.util.ArrayList;
import java.util.List;
import org.throughline.compute.Quantiles;
import org.throughline.compute.RowImage;
import org.throughline.compute.Rows;
import org.throughline.evidence.Response;
import org.throughline.geometry.Polyline;

/**
 * The mean profile across a curve, which tells a line from a step. Filters cannot: a line has a step on either flank,
 * a step has a line's crest beside it, and either stands out as much as the real thing once clutter is divided out.
 */
final class CrossSection {
    /** The multiples of sigma at which the profile is looked at, so that a thick band's flank is not taken for a step. */
    private static final double[] SCALES = {1, 2, 4};
    /** Crest over slope is 1.2 for a bar or a Gaussian line and 0.6 for a step. This lies between. */
    private static final double LINE_LIKE = 0.85;

    /** Differences of neighbouring pixels smooth this much by themselves. */
    private static final double FINEST = 0.7;

    private final double sigma;
    private final int reach;
    private final List<RowImage> profiles = new ArrayList<>();

    CrossSection(List<RowImage> channels, Polyline curve, double smoothing) {
        this.sigma = Math.max(FINEST, smoothing);
        this.reach = (int) Math.ceil(5 * SCALES[SCALES.length - 1] * sigma);
        channels.forEach(channel -> profiles.add(profile(channel, curve)));
    }

    /** Whether the curve is what a filter is meant for, and not a side effect of something else or a slow swell. */
    boolean shows(Response response) {
        if (!peaks(filtered(response, sigma))) {
            return false;
        }
        for (double scale : SCALES) {
            double width = scale * sigma;
            float[] crests = filtered(Response.RIDGE, width);
            double step = greatest(withoutRamp(filtered(Response.EDGE, width)), 2 * width, 1);
            if (response.isLine()
                    && greatest(crests, width, response.sign()) > LINE_LIKE * step
                    && greatest(crests, width, response.sign())
                            > LINE_LIKE * greatest(crests, 2.5 * width, -response.sign())) {
                return true;
            }
            if (!response.isLine()
                    && Math.max(greatest(crests, 1.5 * width, 1), greatest(crests, 1.5 * width, -1))
                            > LINE_LIKE
                                    * Math.max(
                                            step,
                                            greatest(withoutRamp(filtered(Response.EDGE, sigma)), 2 * sigma, 1))) {
                return false;
            }
        }
        return !response.isLine();
    }

    /** How well the profile matches a width: for a Gaussian line or a blurred step, best at its own sigma. */
    double strength(Response response, double width) {
        double value = response.isLine()
                ? greatest(filtered(Response.RIDGE, width), sigma, response.sign())
                : greatest(withoutRamp(filtered(Response.EDGE, width)), sigma, 1);
        return Math.max(0, value) / Math.pow(width, response.isLine() ? 0.5 : 0.5);
    }

    /** Whether a response falls on both sides within a few sigmas, by a good part of its whole range. */
    private boolean peaks(float[] values) {
        double top = greatest(values, sigma, 1);
        double fall = Double.POSITIVE_INFINITY;
        for (int side = -1; side <= 1; side += 2) {
            double near = top;
            double far = top;
            for (int i = 1; i <= reach; i++) {
                far = values[reach + side * i] < far ? values[reach + side * i] : far;
                near = i <= 5 * sigma ? far : near;
            }
            fall = Math.min(fall, top - near - 0.3 * (top - far));
        }
        return fall >= 0;
    }

    private float[] withoutRamp(float[] slopes) {
        float[] known = new float[slopes.length];
        int count = 0;
        for (float slope : slopes) {
            known[count] = slope;
            count += Float.isNaN(slope) ? 0 : 1;
        }
        Rows.offset(slopes, slopes, -Quantiles.of(known, count, 0.2));
        return slopes;
    }

    private float[] filtered(Response response, double width) {
        float[] values = new float[2 * reach + 1];
        response.of(profiles, width).read(0, values);
        return values;
    }

    private double greatest(float[] values, double within, int sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = (int) -Math.ceil(within); i <= Math.ceil(within); i++) {
            greatest = sign * values[reach + i] > greatest ? sign * values[reach + i] : greatest;
        }
        return greatest;
    }

    /** Sums the steps from pixel to pixel, so that rows which end at the image's side leave no step of their own. */
    private RowImage profile(RowImage channel, Polyline curve) {
        double[] steps = new double[2 * reach];
        int[] counts = new int[steps.length];
        float[] row = new float[channel.width()];
        for (int y = curve.firstRow(); y <= curve.lastRow(); y++) {
            channel.read(y, row);
            int left = (int) Math.round(curve.at(y)) - reach;
            for (int i = Math.max(0, -left); i < Math.min(steps.length, row.length - 1 - left); i++) {
                float step = row[left + i + 1] - row[left + i];
                if (!Float.isNaN(step)) {
                    steps[i] += step;
                    counts[i]++;
                }
            }
        }
        return RowImage.of(steps.length + 1, 1, (y, profile) -> {
            double level = 0;
            for (int i = 0; i < profile.length; i++) {
                boolean known = 4 * Math.max(counts[Math.max(0, i - 1)], counts[Math.min(steps.length - 1, i)])
                        > curve.rowCount();
                level += i > 0 ? steps[i - 1] / Math.max(1, counts[i - 1]) : 0;
                profile[i] = known ? (float) level : Float.NaN;
            }
            return true;
        });
    }
}
