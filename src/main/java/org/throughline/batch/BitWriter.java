package org.throughline.batch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Gathers bits into bytes, lowest first. A word is a {@code long} of up to 56 bits above a byte with their number. */
final class BitWriter {
    private final ByteBuffer bytes;
    private long pending;
    private int pendingCount;

    BitWriter(int capacity) {
        bytes = ByteBuffer.allocate(capacity + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    static long word(long bits, int count) {
        return bits << Byte.SIZE | count;
    }

    static long joined(long first, long second) {
        return first + ((second & ~0xffL) << (int) first) + (second & 0xff);
    }

    void write(long... words) {
        write(words, words.length);
    }

    /** Stores eight bytes each time and keeps the whole ones, which spares a branch that cannot be foreseen. */
    void write(long[] words, int count) {
        long bits = pending;
        int bitCount = pendingCount;
        int length = bytes.position();
        for (int i = 0; i < count; i++) {
            bits |= words[i] >>> Byte.SIZE << bitCount;
            bitCount += (int) words[i] & 0xff;
            bytes.putLong(length, bits);
            length += bitCount >> 3;
            bits >>>= bitCount & ~7;
            bitCount &= 7;
        }
        pending = bits;
        pendingCount = bitCount;
        bytes.position(length);
    }

    void fillByte() {
        write(word(0, -pendingCount & 7));
    }

    int available() {
        return bytes.position();
    }

    /** Removes the whole bytes. */
    byte[] take() {
        byte[] taken = Arrays.copyOf(bytes.array(), bytes.position());
        bytes.position(0);
        return taken;
    }
}
