package org.throughline.workflow.batch;

import java.util.Arrays;

/** A prefix code as deflate wants it (RFC 1951), which follows how often its symbols are used. */
final class HuffmanCode {
    private static final int LONGEST = 15;
    private static final int LENGTH_BITS = 4;

    private final int[] counts;
    private final long[] words;
    private boolean counting;

    HuffmanCode(int symbols) {
        counts = new int[symbols];
        words = new long[symbols];
    }

    /** The symbol as a word for a {@link BitWriter}. */
    long use(int symbol) {
        if (counting) {
            counts[symbol]++;
        }
        return words[symbol];
    }

    void setCounting(boolean on) {
        counting = on;
    }

    /** Fits the code to the uses counted since the last call, leaves every symbol a word, and writes their lengths. */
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

    /**
     * Joins the two lightest nodes until one is left. Joined nodes come out in order of weight, so they need no heap. A
     * queued node is its weight, followed by its number.
     */
    private static int[] depths(int[] counts, long least) {
        int leaves = counts.length;
        long[] nodes = new long[2 * leaves - 1];
        for (int symbol = 0; symbol < leaves; symbol++) {
            nodes[symbol] = counts[symbol] + least << Short.SIZE | symbol;
        }
        Arrays.sort(nodes, 0, leaves);
        int[] parents = new int[nodes.length];
        for (int node = leaves, leaf = 0, joined = leaves; node < nodes.length; node++) {
            long weight = 0;
            for (int child = 0; child < 2; child++) {
                boolean takesLeaf = leaf < leaves && (joined == node || nodes[leaf] < nodes[joined]);
                long lightest = nodes[takesLeaf ? leaf++ : joined++];
                parents[(char) lightest] = node;
                weight += lightest >> Short.SIZE;
            }
            nodes[node] = weight << Short.SIZE | node;
        }
        int[] depths = new int[parents.length];
        for (int node = parents.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
        }
        return Arrays.copyOf(depths, leaves);
    }
}
