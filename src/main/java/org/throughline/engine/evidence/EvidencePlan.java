package org.throughline.engine.evidence;

import java.util.List;
import org.throughline.numeric.RowImage;

/** How to make evidence from pixels. */
public final class EvidencePlan {
    public final Response response;
    public final double sigma;
    public final double saturation;

    public EvidencePlan(Response response, double sigma, double saturation) {
        this.response = response;
        this.sigma = sigma;
        this.saturation = saturation;
    }

    /** The sigmas among which one that is left open is chosen, finest first. */
    public static double[] sigmas() {
        return new double[] {1, 1.5, 2, 3, 4, 6, 9, 14};
    }

    public EvidencePlan withSigma(double other) {
        return new EvidencePlan(response, other, saturation);
    }

    public EvidencePlan withResponse(Response other) {
        return new EvidencePlan(other, sigma, saturation);
    }

    /** The sigma of the window in which clutter is pooled: wide enough that the curve fills only a part of it. */
    public double window() {
        return Math.max(8, 4 * sigma);
    }

    /** The response of an image's channels. Only the paper's plain evidence takes the pixels exactly as they are. */
    public RowImage filter(List<RowImage> channels) {
        return response.of(channels, sigma, saturation > 0);
    }
}
