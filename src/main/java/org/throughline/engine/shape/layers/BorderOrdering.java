package org.throughline.engine.shape.layers;

import org.throughline.numeric.Rows;

/**
 * The best order of neighbouring borders across one profile, by a dynamic programme over the gaps. It tells a search
 * what each position of one border leaves for the others, and so which of several like edges is meant.
 */
final class BorderOrdering {
    /** Stands for "no room". Finite, so that a search still finds a way where ranges cannot all be met. */
    private static final float NO_ROOM = -1000;

    private final float[][] profiles;
    private final LayerSpec spec;
    private final int first;

    /** The evidence across the profile of each border from {@code first} on. They are counted from 0 here. */
    BorderOrdering(float[][] profiles, LayerSpec spec, int first) {
        this.profiles = profiles;
        this.spec = spec;
        this.first = first;
    }

    /** For each position of a border, the most that all the others can gain, in units of its own evidence. */
    float[] ofOthers(int border) {
        float[] sum = beyond(border, -1)[border];
        Rows.add(sum, beyond(border, 1)[border]);
        Rows.scale(sum, 1 / strength(border));
        return sum;
    }

    /** The position of each border in the best order. */
    int[] best() {
        float[][] before = beyond(profiles.length - 1, -1);
        float[][] after = beyond(0, 1);
        int[] positions = new int[profiles.length];
        for (int border = 0; border < profiles.length; border++) {
            float[] totals = before[border];
            Rows.add(totals, after[border]);
            Rows.addScaled(totals, profiles[border], strength(border));
            for (int x = 1; x < totals.length; x++) {
                positions[border] = totals[x] > totals[positions[border]] ? x : positions[border];
            }
        }
        return positions;
    }

    /** A border's evidence at a position, times its strength. */
    float gain(int border, int x) {
        return strength(border) * profiles[border][x];
    }

    private float strength(int border) {
        return (float) spec.borders.get(first + border).strength;
    }

    /** By border and position, the most evidence of the borders on one side, from that end up to {@code until}. */
    private float[][] beyond(int until, int side) {
        float[][] gains = new float[profiles.length][];
        int end = side < 0 ? 0 : profiles.length - 1;
        gains[end] = new float[profiles[end].length];
        for (int from = end; from != until; from -= side) {
            float[] total = gains[from].clone();
            Rows.addScaled(total, profiles[from], strength(from));
            gains[from - side] = across(total, from, from - side);
        }
        return gains;
    }

    /** For each position of border {@code to}, the best total of its neighbour {@code from} within the gap's range. */
    private float[] across(float[] total, int from, int to) {
        int width = total.length;
        int side = from - to;
        Gap gap = spec.gaps.get(first + Math.min(from, to));
        double within = spec.borders.get(first + from).sharesWithin(spec.borders.get(first + to));
        int least = (int) Math.min(width, Math.round(gap.min));
        int most = (int) Math.min(width, Math.round(gap.max));
        int unshared = (int) Math.min(most + 1, Math.max(least, Math.ceil(within)));
        float[] best = windowMaxima(total, side < 0 ? -most : unshared, most - unshared + 1);
        for (int distance = least; distance < unshared; distance++) {
            float nearness = Math.min(strength(from), strength(to)) * (float) LayerEvidence.nearness(distance, within);
            int shift = side * distance;
            for (int x = Math.max(0, -shift); x < Math.min(width, width - shift); x++) {
                float weaker = Math.min(profiles[to][x], profiles[from][x + shift]);
                float value =
                        total[x + shift] - nearness * (float) LayerEvidence.beyondCredit(weaker, distance / within);
                best[x] = Math.max(best[x], value);
            }
        }
        return best;
    }

    /** At each x, the largest of the {@code length} values from {@code x + offset} on. */
    private static float[] windowMaxima(float[] values, int offset, int length) {
        float[] maxima = new float[values.length];
        int[] falling = new int[values.length];
        int head = 0;
        int tail = 0;
        int next = 0;
        for (int x = 0; x < values.length; x++) {
            for (; next < Math.min(values.length, x + offset + length); next++) {
                while (tail > head && values[falling[tail - 1]] <= values[next]) {
                    tail--;
                }
                falling[tail++] = next;
            }
            while (head < tail && falling[head] < x + offset) {
                head++;
            }
            maxima[x] = head < tail ? values[falling[head]] : NO_ROOM;
        }
        return maxima;
    }
}
