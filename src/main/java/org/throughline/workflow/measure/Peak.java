package org.throughline.workflow.measure;

/** The peak of a profile above a background of zero. Positions and widths count samples. */
final class Peak {
    final int index;
    final double height;
    /** The full width at half maximum; NaN if the profile does not fall to half on both sides. */
    final double width;

    /** The highest sample within {@code tolerance} of {@code expected}. */
    Peak(double[] profile, int expected, int tolerance) {
        int best = expected;
        for (int i = Math.max(1, expected - tolerance); i <= Math.min(profile.length - 2, expected + tolerance); i++) {
            if (profile[i] > profile[best]) {
                best = i;
            }
        }
        index = best;
        height = height(profile, best);
        width = height > 0 ? reachOfHalf(profile, -1) + reachOfHalf(profile, 1) : Double.NaN;
    }

    /** The top of the parabola through a sample and its neighbours, if that is within the sample; else its value. */
    static double height(double[] profile, int index) {
        double slope = (profile[index + 1] - profile[index - 1]) / 2;
        double bulge = 2 * profile[index] - profile[index - 1] - profile[index + 1];
        boolean summit = bulge > 0 && Math.abs(slope) <= bulge / 2;
        return profile[index] + (summit ? slope * slope / (2 * bulge) : 0);
    }

    private double reachOfHalf(double[] profile, int direction) {
        for (int i = index + direction; i >= 0 && i < profile.length; i += direction) {
            if (profile[i] <= height / 2) {
                return Math.abs(i - index) - (height / 2 - profile[i]) / (profile[i - direction] - profile[i]);
            }
        }
        return Double.NaN;
    }
}
