package org.throughline.engine.bounded;

import java.util.Arrays;

/**
 * Adds to the quantised sums of links what may follow them, and takes the maximum over a fan. Like {@link
 * QuantisedMaximum}, each loop settles the difference that the one before has stored.
 */
final class FanMaximum {
    private final QuantisedMerges halves;
    private final int upperBits;
    private final int lowerBits;
    private final QuantisedMaximum onward;
    /** The maximum so far less the latest link, which is negative if the highest bit is set. */
    private final char[] lead;

    /** The halves lose so many bits. {@code lead} is a working row. */
    FanMaximum(QuantisedMerges halves, int upperBits, int lowerBits, QuantisedMaximum onward, char[] lead) {
        this.halves = halves;
        this.upperBits = upperBits;
        this.lowerBits = lowerBits;
        this.onward = onward;
        this.lead = lead;
        Arrays.fill(lead, (char) 0);
    }

    /** Fills a row from the first shift of a fan. Links that end outside get the floor. */
    void begin(char[] row, int shift) {
        int from = Math.max(0, -shift);
        int until = row.length - Math.max(0, shift);
        Arrays.fill(row, 0, from, (char) 0);
        Arrays.fill(row, until, row.length, (char) 0);
        halves.moveTo(shift);
        short[] upper = halves.upper();
        short[] lower = halves.lower();
        short[] best = onward.afterCut;
        short[] gain = onward.gain;
        int offset = halves.offset();
        for (int x = from; x < until; x++) {
            row[x] = (char) ((upper[x] >> upperBits)
                    + (lower[x + offset] >> lowerBits)
                    + best[x + shift]
                    + (gain[x + shift] & ~(gain[x + shift] >> 15)));
        }
    }

    /** Takes in a further shift. */
    void include(char[] row, int shift) {
        int from = Math.max(0, -shift);
        int until = row.length - Math.max(0, shift);
        halves.moveTo(shift);
        short[] upper = halves.upper();
        short[] lower = halves.lower();
        short[] best = onward.afterCut;
        short[] gain = onward.gain;
        int offset = halves.offset();
        for (int x = from; x < until; x++) {
            int settled = row[x] - lead[x] * (lead[x] >> 15);
            row[x] = (char) settled;
            lead[x] = (char) (settled
                    - ((upper[x] >> upperBits)
                            + (lower[x + offset] >> lowerBits)
                            + best[x + shift]
                            + (gain[x + shift] & ~(gain[x + shift] >> 15))));
        }
    }

    /** Completes a fan of several shifts. */
    void end(char[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = (char) (row[x] - lead[x] * (lead[x] >> 15));
        }
        Arrays.fill(lead, (char) 0);
    }
}
