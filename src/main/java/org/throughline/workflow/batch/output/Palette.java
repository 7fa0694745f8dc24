package org.throughline.workflow.batch.output;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A picture in a byte a pixel: 128 greys, and its most frequent other colours (popularity quantisation). */
final class Palette {
    private static final int GREYS = 128;
    private static final int SIZE = 256;
    /** Colours are counted in cells of 16 levels a side. */
    private static final int CELLS = 1 << 12;
    /** The mean squared error of a colour, summed over red, green and blue, that the eye does not see. */
    private static final double INVISIBLE = 12;
    /** That of colours spread evenly over a cell. */
    private static final double CELL_VARIANCE = 64;

    final int[] colours = new int[SIZE];
    private final byte[] entryOfCell = new byte[CELLS];

    private Palette() {
        Arrays.setAll(colours, entry -> entry < GREYS ? 0x010101 * (entry * 255 / (GREYS - 1)) : 0);
    }

    /** Empty unless the picture looks the same in a palette, as a grey one with coloured lines does. */
    static Optional<Palette> of(int[] pixels) {
        long[][] sums = new long[4][CELLS];
        long[] counts = sums[3];
        for (int rgb : pixels) {
            if (!isGrey(rgb)) {
                counts[cell(rgb)]++;
                for (int c = 0; c < 3; c++) {
                    sums[c][cell(rgb)] += rgb >> 8 * c & 0xff;
                }
            }
        }
        List<Integer> used = IntStream.range(0, CELLS)
                .filter(cell -> counts[cell] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(cell -> -counts[cell]))
                .collect(Collectors.toList());
        Palette palette = new Palette();
        double error = 0;
        for (int rank = 0; rank < used.size() && error <= INVISIBLE * pixels.length; rank++) {
            int cell = used.get(rank);
            int mean = 0;
            for (int c = 0; c < 3; c++) {
                mean |= (int) (sums[c][cell] / counts[cell]) << 8 * c;
            }
            if (GREYS + rank < SIZE) {
                palette.colours[GREYS + rank] = mean;
            }
            int entry = palette.nearest(mean);
            palette.entryOfCell[cell] = (byte) entry;
            error += counts[cell] * (CELL_VARIANCE + squaredDistance(mean, palette.colours[entry]));
        }
        return error <= INVISIBLE * pixels.length ? Optional.of(palette) : Optional.empty();
    }

    /** The entry that stands for one of the picture's colours. */
    byte entryOf(int rgb) {
        return isGrey(rgb) ? (byte) ((rgb & 0xff) >> 1) : entryOfCell[cell(rgb)];
    }

    private int nearest(int rgb) {
        int best = 0;
        for (int entry = 1; entry < SIZE; entry++) {
            best = squaredDistance(rgb, colours[entry]) < squaredDistance(rgb, colours[best]) ? entry : best;
        }
        return best;
    }

    private static int squaredDistance(int one, int other) {
        int sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = (one >> shift & 0xff) - (other >> shift & 0xff);
            sum += difference * difference;
        }
        return sum;
    }

    private static boolean isGrey(int rgb) {
        return ((rgb ^ rgb >> 8) & 0xffff) == 0;
    }

    private static int cell(int rgb) {
        return rgb >> 12 & 0xf00 | rgb >> 8 & 0xf0 | rgb >> 4 & 0xf;
    }
}
