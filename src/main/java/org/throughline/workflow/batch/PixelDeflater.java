package org.throughline.workflow.batch;

import static org.throughline.workflow.batch.BitWriter.joined;
import static org.throughline.workflow.batch.BitWriter.word;

import java.util.Arrays;

/**
 * Packs the RGB rows of a PNG as a zlib stream (RFC 1950 and 1951). zlib looks for repeats byte by byte, which on a
 * noisy image takes longer than finding its curve. This looks once a pixel, for the last pixel of the same colour.
 */
final class PixelDeflater {
    private static final int PIXEL_BYTES = 3;
    private static final int ZLIB_HEADER = 0x0178;
    private static final int WINDOW = 1 << 15;
    private static final int LONGEST_REPEAT = 258;
    private static final int END_OF_BLOCK = 256;
    /** The symbol for three bytes; those of longer repeats follow. */
    private static final int SHORTEST_REPEAT = 257;

    private static final int SYMBOLS = 286;
    private static final int DISTANCES = 30;
    /** Room for the colours of a window, and small enough for the fastest cache. */
    private static final int SLOT_BITS = 12;
    /** A block's code fits the block before it, so the first ones are short. A code costs 170 bytes. */
    private static final int FIRST_BLOCK_PIXELS = 1 << 10;

    private static final int LONGEST_BLOCK_PIXELS = 1 << 18;

    /** Symbols are counted only in so many pixels at the end of a block, which tell most about the next. */
    private static final int COUNTED_PIXELS = 1 << 14;

    private static final int POSITION_BITS = 40;

    final BitWriter output;

    /** The last pixel in each slot as its colour above its position, so that one subtraction compares both. */
    private final long[] lastSeen = new long[1 << SLOT_BITS];

    private final HuffmanCode symbols = new HuffmanCode(SYMBOLS);
    private final HuffmanCode distances = new HuffmanCode(DISTANCES);
    private final PixelChecksum checksum;
    private final long[] rowWords;

    /** By distance, the word that repeats one pixel. Only blocks that are too long to count need it. */
    private long[] singleWords;

    private long position;
    private long blockPixels = FIRST_BLOCK_PIXELS;
    private long blockLeft;

    /** The output must be taken once there are {@code bufferBytes} of it. */
    PixelDeflater(int width, int bufferBytes) {
        checksum = new PixelChecksum(width);
        rowWords = new long[1 + width];
        // Neither a byte nor a symbol of a new code takes more than two bytes.
        output = new BitWriter(bufferBytes + 2 * (1 + PIXEL_BYTES * width + SYMBOLS));
        Arrays.fill(lastSeen, -WINDOW - 1);
        output.write(word(ZLIB_HEADER, Short.SIZE));
        beginBlock();
    }

    void add(int[] row) {
        if (blockLeft <= 0) {
            output.write(symbols.use(END_OF_BLOCK));
            beginBlock();
        }
        boolean counted = blockLeft - row.length < COUNTED_PIXELS;
        symbols.setCounting(counted);
        distances.setCounting(counted);
        output.write(rowWords, encode(row, counted));
        position += 1 + PIXEL_BYTES * row.length;
        blockLeft -= row.length;
        checksum.add(row);
    }

    /** Ends the stream with an empty last block of the fixed code. */
    void finish() {
        output.write(symbols.use(END_OF_BLOCK), word(0b011, 3), word(0, 7));
        output.fillByte();
        output.write(word(Integer.toUnsignedLong(Integer.reverseBytes(checksum.value())), Integer.SIZE));
    }

    /** Returns the number of words. */
    private int encode(int[] row, boolean counted) {
        // A row starts with its filter, and 0 is none.
        rowWords[0] = symbols.use(0);
        int words = 1;
        for (int x = 0; x < row.length; ) {
            int end = counted ? x : encodeSingles(row, x, words - x);
            words += end - x;
            x = end < row.length ? end + encodeAny(row, end, words++) : end;
        }
        return words;
    }

    /** Encodes pixels as long as each repeats an earlier one but its neighbour, as nearly all of a grey image do. */
    private int encodeSingles(int[] row, int from, int wordOffset) {
        long[] last = lastSeen;
        long[] singles = singleWords;
        long[] words = rowWords;
        long here = position + PIXEL_BYTES * from;
        for (int x = from; x < row.length; x++, here += PIXEL_BYTES) {
            int slot = slot(row[x]) & last.length - 1;
            long seen = seen(row[x], here);
            long distance = seen - last[slot];
            if (distance <= PIXEL_BYTES || distance > WINDOW) {
                return x;
            }
            last[slot] = seen;
            words[wordOffset + x] = singles[(int) distance];
        }
        return row.length;
    }

    /** Encodes a pixel, or the run that it starts, as one word. Returns the number of pixels. */
    private int encodeAny(int[] row, int x, int word) {
        int colour = row[x];
        long seen = seen(colour, position + PIXEL_BYTES * x);
        long distance = seen - lastSeen[slot(colour)];
        int count = distance == PIXEL_BYTES ? run(row, x) : 1;
        lastSeen[slot(colour)] = seen + PIXEL_BYTES * (count - 1);
        if (distance > 0 && distance <= WINDOW) {
            rowWords[word] = joined(lengthWord(PIXEL_BYTES * count), distanceWord((int) distance));
        } else {
            long redAndGreen = joined(symbols.use(colour >> 16 & 0xff), symbols.use(colour >> 8 & 0xff));
            rowWords[word] = joined(redAndGreen, symbols.use(colour & 0xff));
        }
        return count;
    }

    private static int slot(int colour) {
        return colour * 0x9E3779B1 >>> Integer.SIZE - SLOT_BITS;
    }

    private static long seen(int colour, long position) {
        return ((long) colour << POSITION_BITS) + position;
    }

    /** How many pixels from x on have its colour, as far as one repeat reaches. */
    private static int run(int[] row, int x) {
        int most = Math.min(row.length - x, LONGEST_REPEAT / PIXEL_BYTES);
        int count = 1;
        while (count < most && row[x + count] == row[x]) {
            count++;
        }
        return count;
    }

    /** Above 10 bytes, four symbols share each doubling, and extra bits tell the rest. */
    private long lengthWord(int bytes) {
        int beyond = bytes - PIXEL_BYTES;
        if (beyond < 8 || bytes == LONGEST_REPEAT) {
            return symbols.use(beyond < 8 ? SHORTEST_REPEAT + beyond : SYMBOLS - 1);
        }
        int extra = Integer.SIZE - 3 - Integer.numberOfLeadingZeros(beyond);
        return joined(
                symbols.use(SHORTEST_REPEAT + 4 * extra + (beyond >> extra)), word(beyond & (1 << extra) - 1, extra));
    }

    /** From 3 bytes on, two symbols share each doubling. */
    private long distanceWord(int bytes) {
        int beyond = bytes - 1;
        int extra = extraBits(bytes);
        return joined(distances.use(2 * extra + (beyond >> extra)), word(beyond & (1 << extra) - 1, extra));
    }

    private static int extraBits(int distance) {
        return Integer.SIZE - 2 - Integer.numberOfLeadingZeros(distance - 1);
    }

    private void beginBlock() {
        // Not the last block, and with codes of its own, for all symbols.
        output.write(word(0b100, 3), word(SYMBOLS - SHORTEST_REPEAT, 5), word(DISTANCES - 1, 5));
        HuffmanCode.declareLengths(output);
        symbols.renew(output);
        distances.renew(output);
        if (blockPixels > COUNTED_PIXELS) {
            tabulateSingles();
        }
        blockLeft = blockPixels;
        blockPixels = Math.min(4 * blockPixels, LONGEST_BLOCK_PIXELS);
    }

    /** The distances of one symbol differ only in the number that its extra bits hold. */
    private void tabulateSingles() {
        singleWords = singleWords == null ? new long[WINDOW + 1] : singleWords;
        symbols.setCounting(false);
        distances.setCounting(false);
        for (int first = PIXEL_BYTES; first <= WINDOW; ) {
            int extra = extraBits(first);
            long word = joined(lengthWord(PIXEL_BYTES), distanceWord(first));
            long step = 1L << Byte.SIZE + (word & 0xff) - extra;
            for (int until = first + (1 << extra); first < until; first++, word += step) {
                singleWords[first] = word;
            }
        }
    }
}
