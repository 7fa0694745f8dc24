package org.throughline.workflow.measure;

/**
 * Where a curve's mean profile has its peak and its background. Local profiles are read at those same samples: choosing
 * them afresh in each noisy one would inflate the contrast.
 */
final class ProfileModel {
    /** The background lies at most this many widths from the peak. */
    static final double BACKGROUND_WIDTHS = 2;

    private static final int NEAR = 4;
    private static final int LAST = NormalProfiles.SAMPLES - 1;

    private final boolean step;
    private int sign = 1;
    private int centre = NormalProfiles.CENTRE;
    private int tolerance = NEAR;
    // The middles of the two background windows, and how far each extends to either side.
    private int left;
    private int right;
    private int margin = 2;

    /** Fits a line's profile, or a step's, whose peak is that of its slope. */
    ProfileModel(double[] mean, boolean step) {
        this.step = step;
        double[] shape = shape(mean);
        left = outermost(shape, margin, 1);
        right = outermost(shape, LAST - margin, -1);
        sign = signal(mean)[centre] < 0 ? -1 : 1;
        preferProminent(shape);
        Peak peak = peak(mean);
        for (int pass = 0; pass < 2 && peak.width > 0; pass++) {
            centre = peak.index;
            tolerance = Math.max(1, (int) (peak.width / 2));
            margin = Math.max(1, (int) (peak.width / 4));
            left = quietest(shape, -1, peak.width);
            right = quietest(shape, 1, peak.width);
            peak = peak(mean);
        }
    }

    /** The peak of a profile, turned upwards. */
    Peak peak(double[] profile) {
        return new Peak(signal(profile), centre, tolerance);
    }

    /** A line's value above its background, negative if it is lower; or the height of a step. */
    double contrast(double[] profile) {
        if (step) {
            return sign * (mean(profile, right) - mean(profile, left));
        }
        return sign * Peak.height(signal(profile, centre - 1, centre + 1), centre);
    }

    private double[] signal(double[] profile) {
        return signal(profile, 0, LAST);
    }

    /** The shape above its background, from one sample to another. */
    private double[] signal(double[] profile, int first, int last) {
        double[] signal = shape(profile);
        double atLeft = mean(signal, left);
        double atRight = mean(signal, right);
        atLeft = Double.isNaN(atLeft) ? atRight : atLeft;
        atRight = Double.isNaN(atRight) ? atLeft : atRight;
        for (int i = first; i <= last; i++) {
            double background = atLeft + (atRight - atLeft) * Series.shareBetween(left, right, i);
            signal[i] = sign * (signal[i] - background);
        }
        return signal;
    }

    private double[] shape(double[] profile) {
        double[] shape = profile.clone();
        for (int i = 0; step && i <= LAST; i++) {
            // A five-point derivative, since the three-point one widens a sharp edge.
            shape[i] = i < 2 || i > LAST - 2
                    ? Double.NaN
                    : (8 * (profile[i + 1] - profile[i - 1]) - profile[i + 2] + profile[i - 2]) / 12;
        }
        return shape;
    }

    /**
     * Where the profile has a peak or a trough near its middle, takes the feet of the more prominent one as the
     * background: the ends of the profile may lie on a neighbouring line.
     */
    private void preferProminent(double[] shape) {
        double best = 0;
        for (int way = -1; way <= 1; way += 2) {
            double[] turned = shape.clone();
            for (int i = 0; i <= LAST; i++) {
                turned[i] *= way;
            }
            int top = new Peak(turned, NormalProfiles.CENTRE, NEAR).index;
            int leftFoot = foot(turned, top, -1);
            int rightFoot = foot(turned, top, 1);
            double prominence = turned[top] - Math.max(turned[leftFoot], turned[rightFoot]);
            if (prominence > best) {
                best = prominence;
                sign = way;
                left = Math.min(leftFoot, top - NEAR);
                right = Math.max(rightFoot, top + NEAR);
            }
        }
    }

    /** The lowest sample on one side before the values exceed those of the top. */
    private static int foot(double[] values, int top, int direction) {
        int foot = top;
        for (int i = top; i >= 0 && i <= LAST && values[i] <= values[top]; i += direction) {
            foot = values[i] <= values[foot] ? i : foot;
        }
        return foot;
    }

    /** The window nearest to one end of the profile that lies in the image, short of the peak. */
    private int outermost(double[] shape, int end, int inwards) {
        for (int i = end; Math.abs(i - centre) > NEAR; i += inwards) {
            if (!Double.isNaN(mean(shape, i))) {
                return i;
            }
        }
        return end;
    }

    /** On one side, a step's flattest window, or a line's lowest: the background, or the valley before a neighbour. */
    private int quietest(double[] shape, int direction, double width) {
        int best = direction < 0 ? left : right;
        double lowest = Double.POSITIVE_INFINITY;
        // Interpolation rings for two pixels beside a sharp step.
        int nearest = Math.max((int) Math.ceil(width * 0.75), step ? NEAR + margin : 0);
        for (int distance = nearest; distance <= Math.max(nearest, BACKGROUND_WIDTHS * width + 1); distance++) {
            int middle = centre + direction * distance;
            double level = step ? Math.abs(mean(shape, middle)) : sign * mean(shape, middle);
            if (level <= lowest) {
                lowest = level;
                best = middle;
            }
        }
        return best;
    }

    private double mean(double[] values, int middle) {
        double sum = 0;
        int count = 0;
        for (int i = Math.max(0, middle - margin); i <= Math.min(LAST, middle + margin); i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }
}
