package org.throughline.job;

import java.awt.image.IndexColorModel;

/** What a look-up table says about the meaning of pixel values. */
final class Luts {
    /** Neighbouring entries that differ by more than this, summed over the colours, are unrelated. */
    private static final int JUMP = 24;

    private Luts() {}

    /** Whether the entries are arbitrary colours, as in a GIF, and no ramp such as Grays, Fire or 16 Colors. */
    static boolean isPalette(IndexColorModel lut) {
        int used = 0;
        int jumps = 0;
        for (int i = 1; i < lut.getMapSize(); i++) {
            int change = Math.abs(lut.getRed(i) - lut.getRed(i - 1))
                    + Math.abs(lut.getGreen(i) - lut.getGreen(i - 1))
                    + Math.abs(lut.getBlue(i) - lut.getBlue(i - 1));
            used = change > 0 ? i : used;
            jumps += change > JUMP ? 1 : 0;
        }
        return jumps * 4 > used;
    }

    /** Whether greater values look steadily darker. */
    static boolean isInverted(IndexColorModel lut) {
        int rises = 0;
        int falls = 0;
        for (int i = 1; i < lut.getMapSize(); i++) {
            int change = brightness(lut, i) - brightness(lut, i - 1);
            rises += change > 0 ? 1 : 0;
            falls += change < 0 ? 1 : 0;
        }
        return falls > 4 * rises;
    }

    /** Whether the table ends in pure red (0), green (1) or blue (2). */
    static boolean isPrimary(IndexColorModel lut, int colour) {
        return (lut.getRGB(lut.getMapSize() - 1) & 0xffffff) == 0xff0000 >> 8 * colour;
    }

    private static int brightness(IndexColorModel lut, int index) {
        return lut.getRed(index) + lut.getGreen(index) + lut.getBlue(index);
    }
}
