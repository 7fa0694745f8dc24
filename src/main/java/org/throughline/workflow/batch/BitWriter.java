package org.throughline.workflow.batch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Gathers bits into bytes, lowest first. A word is a {@code long} of up to 56 bits above a byte with their number. */
final class BitWriter {
    private static final int MOST_BITS = 56;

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
        for (long word : words) {
            pending |= word >>> Byte.SIZE << pendingCount;
            for (pendingCount += (int) word & 0xff; pendingCount >= Byte.SIZE; pendingCount -= Byte.SIZE) {
                bytes.put((byte) pending);
                pending >>>= Byte.SIZE;
            }
        }
    }

    /** Writes the first words of an array, two at a time where they fit in one. */
    void write(long[] words, int count) {
        for (int next = writePairs(words, 0, count); next < count; next = writePairs(words, next + 1, count)) {
            write(words[next]);
        }
    }

    /** Stores eight bytes each time and keeps the whole ones, which spares a branch that cannot be foreseen. */
    private int writePairs(long[] words, int from, int count) {
        ByteBuffer buffer = bytes;
        long bits = pending;
        int bitCount = pendingCount;
        int length = buffer.position();
        int i = from;
        for (; i < count - 1; i += 2) {
            long first = words[i];
            long second = words[i + 1];
            int added = (int) (first + second) & 0xff;
            if (added > MOST_BITS) {
                break;
            }
            bits |= (first >>> Byte.SIZE | second >>> Byte.SIZE << first) << bitCount;
            bitCount += added;
            buffer.putLong(length, bits);
            length += bitCount >> 3;
            bits >>>= bitCount & ~7;
            bitCount &= 7;
        }
        pending = bits;
        pendingCount = bitCount;
        buffer.position(length);
        return i;
    }

    void fillByte() {
        write(word(0, -pendingCount & 7));
    }

    int available() {
        return bytes.position();
    }

    /** Removes the whole bytes, which stay valid until more are written. */
    ByteBuffer take() {
        ByteBuffer taken = ByteBuffer.wrap(bytes.array(), 0, bytes.position());
        bytes.position(0);
        return taken;
    }
}
