package org.throughline.numeric;

/** The likeliest sequence of two states, on and off, where every switch costs the same. */
public final class TwoStateViterbi {
    private TwoStateViterbi() {}

    /**
     * Whether each sample is off.
     *
     * @param evidence each sample's log-likelihood ratio of on to off
     * @param beyond that ratio before the first and after the last sample
     */
    public static boolean[] off(double[] evidence, double switchCost, double beyond) {
        // By how much the best sequence that ends on beats the best that ends off.
        double[] leads = new double[evidence.length];
        for (int i = 0; i < leads.length; i++) {
            leads[i] = Samples.clamp(i == 0 ? beyond : leads[i - 1], -switchCost, switchCost) + evidence[i];
        }
        boolean[] off = new boolean[leads.length];
        double next = Samples.clamp(beyond, -switchCost, switchCost);
        for (int i = leads.length - 1; i >= 0; i--) {
            off[i] = leads[i] + next < 0;
            next = off[i] ? -switchCost : switchCost;
        }
        return off;
    }
}
