package org.throughline.batch;

import java.util.Arrays;
import java.util.PriorityQueue;

/** A prefix code as deflate wants it (RFC 1951), which follows how often its symbols are used. */
final class HuffmanCode {
    private static final int LONGEST = 15;
    private static final int LENGTH_BITS = 4;

    private final int[] counts;
    private final long[] words;

    HuffmanCode(int symbols) {
        counts = new int[symbols];
        words = new long[symbols];
    }

    /** The symbol as a word for a {@link BitWriter}. */
    long use(int symbol) {
        return use(symbol, 1);
    }

    long use(int symbol, int times) {
        counts[symbol] += times;
        return words[symbol];
    }

    /** Fits the code to the uses since the last call, leaves every symbol a word, and writes their lengths. */
    void renew(BitWriter output) {
        int[] lengths = depths(counts, 1);
        // Counting rare symbols as less rare makes the tree shallower.
        for (long least = 4; Arrays.stream(lengths).anyMatch(depth -> depth > LONGEST); least *= 4) {
            lengths = depths(counts, least);
        }
        for (int length = 1, next = 0; length <= LONGEST; length++, next <<= 1) {
            for (int symbol = 0; symbol < counts.length; symbol++) {
                if (lengths[symbol] == length) {
                    words[symbol] = highestFirst(next++, length);
                }
            }
        }
        output.write(Arrays.stream(lengths)
                .mapToLong(length -> highestFirst(length, LENGTH_BITS))
                .toArray());
        Arrays.fill(counts, 0);
    }

    /** Declares the code of the lengths: no words for its three kinds of run, and plain numbers for 0 to 15. */
    static void declareLengths(BitWriter output) {
        int symbols = 3 + LONGEST + 1;
        output.write(BitWriter.word(symbols - 4, 4));
        for (int i = 0; i < symbols; i++) {
            output.write(BitWriter.word(i < 3 ? 0 : LENGTH_BITS, 3));
        }
    }

    private static long highestFirst(int bits, int count) {
        return BitWriter.word(Integer.reverse(bits) >>> Integer.SIZE - count, count);
    }

    /** Joins the two lightest nodes until one is left. A queued node is its weight, followed by its number. */
    private static int[] depths(int[] counts, long least) {
        PriorityQueue<Long> lightest = new PriorityQueue<>();
        for (int symbol = 0; symbol < counts.length; symbol++) {
            lightest.add(counts[symbol] + least << Short.SIZE | symbol);
        }
        int[] parents = new int[2 * counts.length - 1];
        for (int node = counts.length; node < parents.length; node++) {
            long one = lightest.remove();
            long other = lightest.remove();
            parents[(char) one] = node;
            parents[(char) other] = node;
            lightest.add((one >> Short.SIZE) + (other >> Short.SIZE) << Short.SIZE | node);
        }
        int[] depths = new int[parents.length];
        for (int node = parents.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
        }
        return Arrays.copyOf(depths, counts.length);
    }
}
