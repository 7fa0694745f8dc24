package org.throughline.batch;

import static org.throughline.batch.BitWriter.joined;
import static org.throughline.batch.BitWriter.word;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Adler32;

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

    final BitWriter output;

    private final int[] lastColours = new int[1 << SLOT_BITS];
    private final long[] lastPositions = new long[1 << SLOT_BITS];
    private final HuffmanCode symbols = new HuffmanCode(SYMBOLS);
    private final HuffmanCode distances = new HuffmanCode(DISTANCES);
    private final Adler32 checksum = new Adler32();
    private final byte[] rowBytes;
    private final long[] rowWords;
    private long position;
    private long blockPixels = FIRST_BLOCK_PIXELS;
    private long blockLeft;

    /** The output must be taken once there are {@code bufferBytes} of it. */
    PixelDeflater(int width, int bufferBytes) {
        // A row starts with its filter, and 0 is none.
        rowBytes = new byte[2 + PIXEL_BYTES * width];
        rowWords = new long[1 + width];
        // Neither a byte nor a symbol of a new code takes more than two bytes.
        output = new BitWriter(bufferBytes + 2 * (rowBytes.length + SYMBOLS));
        Arrays.fill(lastPositions, -WINDOW - 1);
        output.write(word(ZLIB_HEADER, Short.SIZE));
        beginBlock();
    }

    void add(int[] row) {
        if (blockLeft <= 0) {
            output.write(symbols.use(END_OF_BLOCK));
            beginBlock();
        }
        output.write(rowWords, encode(row));
        position += 1 + PIXEL_BYTES * row.length;
        blockLeft -= row.length;
        sum(row);
    }

    /** Ends the stream with an empty last block of the fixed code. */
    void finish() {
        output.write(symbols.use(END_OF_BLOCK), word(0b011, 3), word(0, 7));
        output.fillByte();
        output.write(word(Integer.toUnsignedLong(Integer.reverseBytes((int) checksum.getValue())), Integer.SIZE));
    }

    /** Returns the number of words. */
    private int encode(int[] row) {
        rowWords[0] = symbols.use(0);
        int words = 1;
        long onePixel = symbols.use(SHORTEST_REPEAT, 0);
        int singles = 0;
        for (int x = 0; x < row.length; x++) {
            int colour = row[x];
            int slot = colour * 0x9E3779B1 >>> Integer.SIZE - SLOT_BITS;
            long here = position + PIXEL_BYTES * x;
            long distance = here - lastPositions[slot];
            lastPositions[slot] = here;
            if (lastColours[slot] != colour || distance > WINDOW) {
                lastColours[slot] = colour;
                long redAndGreen = joined(symbols.use(colour >> 16 & 0xff), symbols.use(colour >> 8 & 0xff));
                rowWords[words++] = joined(redAndGreen, symbols.use(colour & 0xff));
            } else if (distance > PIXEL_BYTES) {
                rowWords[words++] = joined(onePixel, distanceWord((int) distance));
                singles++;
            } else {
                int count = run(row, x);
                rowWords[words++] = joined(lengthWord(PIXEL_BYTES * count), distanceWord(PIXEL_BYTES));
                x += count - 1;
                lastPositions[slot] = position + PIXEL_BYTES * x;
            }
        }
        symbols.use(SHORTEST_REPEAT, singles);
        return words;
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
        int extra = Integer.SIZE - 2 - Integer.numberOfLeadingZeros(beyond);
        return joined(distances.use(2 * extra + (beyond >> extra)), word(beyond & (1 << extra) - 1, extra));
    }

    private void beginBlock() {
        // Not the last block, and with codes of its own, for all symbols.
        output.write(word(0b100, 3), word(SYMBOLS - SHORTEST_REPEAT, 5), word(DISTANCES - 1, 5));
        HuffmanCode.declareLengths(output);
        symbols.renew(output);
        distances.renew(output);
        blockLeft = blockPixels;
        blockPixels = Math.min(4 * blockPixels, LONGEST_BLOCK_PIXELS);
    }

    /** One store a pixel: its fourth byte is overwritten by the next, or lies beyond the row. */
    private void sum(int[] row) {
        ByteBuffer bytes = ByteBuffer.wrap(rowBytes);
        for (int x = 0; x < row.length; x++) {
            bytes.putInt(1 + PIXEL_BYTES * x, row[x] << Byte.SIZE);
        }
        checksum.update(rowBytes, 0, rowBytes.length - 1);
    }
}
