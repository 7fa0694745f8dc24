package org.throughline.search;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.throughline.compute.NarrowRow;
import org.throughline.compute.RowPool;
import org.throughline.compute.Workers;
import org.throughline.hough.RoughMerges;
import org.throughline.hough.RoughScale;
import org.throughline.hough.RoughSums;

/**
 * The step of the {@link Programme} for upper bounds. Fifteen bits cannot hold a whole path's sum finely, so they cover
 * only the range in which the columns' best links lie. What is lower is raised to that range's floor.
 */
final class RoughStep {
    /** Values that rounding may add to a range. */
    private static final int SPARE = 4;

    private final RoughSums sums;
    private final Ceiling next;
    private final int margin;
    private final RowPool pool;
    private final int upperBits;
    private final int lowerBits;
    private final RoughScale own;
    private final int floor;
    /** The value of ending in a margin. */
    private final short beyond;

    /** Finds a scale that holds the band's sums on top of the next band's bounds, and brings those to it. */
    RoughStep(RoughSums sums, Ceiling next, int margin, RowPool pool) {
        this.sums = sums;
        this.next = next;
        this.margin = margin;
        this.pool = pool;
        double range = sums.upper.top * sums.upper.unit() + sums.lower.top * sums.lower.unit();
        int exponent = Math.max(
                Math.max(next.scale().exponent, sums.upper.exponent),
                Math.getExponent((mostOnward() - next.least + 1.5 * range) / (NarrowRow.TOP - SPARE)) + 1);
        this.upperBits = sums.upper.bitsBelow(exponent);
        this.lowerBits = sums.lower.bitsBelow(exponent);
        this.own = sums.upper.plus(sums.lower, exponent);
        next.coarsen(own.exponent);
        this.floor = Math.max(0, valueOf(mostOnward()) + own.top - NarrowRow.TOP);
        this.beyond = (short) (margin == 0 ? 0 : Math.max(0, valueOf(0) - (long) floor));
    }

    /**
     * The band's bounds.
     *
     * @param from by shift, the first shift of the next band that may follow
     * @param until by shift, the one after the last
     */
    Ceiling run(int maxShift, IntUnaryOperator from, IntUnaryOperator until, Workers workers) {
        Ceiling ceiling = new Ceiling(pool.narrow(false), maxShift);
        int shifts = 2 * maxShift + 1;
        int parts = Math.min(workers.threads(), shifts);
        RoughMaximum[] maxima = new RoughMaximum[parts];
        workers.forEach(parts, part -> {
            int last = shifts * (part + 1) / parts - maxShift - 1;
            maxima[part] = new RoughMaximum(next, floor, from.applyAsInt(last), pool.narrow(true));
            try (RoughMerges halves = sums.open()) {
                for (int shift = shifts * part / parts - maxShift; shift <= last; shift++) {
                    maxima[part].moveTo(from.applyAsInt(shift), until.applyAsInt(shift));
                    fill(ceiling.row(shift).chars, shift, halves, maxima[part]);
                }
            }
        });
        describe(ceiling, maxima);
        Arrays.stream(maxima).forEach(RoughMaximum::close);
        return ceiling;
    }

    private double mostOnward() {
        double most = next.of(next.scale().top);
        return margin == 0 ? most : Math.max(0, most);
    }

    private int valueOf(double bound) {
        return (int) Math.ceil((bound - next.scale().base) / next.scale().unit());
    }

    private void describe(Ceiling ceiling, RoughMaximum[] maxima) {
        short[] columns = maxima[0].highest();
        for (int part = 1; part < maxima.length; part++) {
            maxima[0].raise(maxima[part].highest());
        }
        int low = NarrowRow.TOP;
        int high = 0;
        for (int x = margin; x < columns.length - margin; x++) {
            low = Math.min(low, columns[x]);
            high = Math.max(high, columns[x]);
        }
        ceiling.setScale(new RoughScale(own.exponent, next.of(floor) + own.base, Math.max(high, beyond) + own.top));
        ceiling.least = ceiling.of(low);
    }

    private void fill(char[] row, int shift, RoughMerges halves, RoughMaximum onward) {
        int width = row.length;
        int from = Math.max(0, -shift);
        int until = width - Math.max(0, shift);
        Arrays.fill(row, 0, from, (char) 0);
        Arrays.fill(row, until, width, (char) 0);
        for (int side = 0; side < 2 && margin > 0; side++) {
            int start = side * (width - margin);
            Arrays.fill(onward.afterCut, start, start + margin, beyond);
            Arrays.fill(onward.gain, start, start + margin, (short) 0);
        }
        halves.moveTo(shift);
        add(row, halves.upper(), halves.lower(), halves.offset(), onward, shift);
    }

    private void add(char[] row, short[] upper, short[] lower, int offset, RoughMaximum onward, int shift) {
        short[] best = onward.afterCut;
        short[] gain = onward.gain;
        int upperLoss = upperBits;
        int lowerLoss = lowerBits;
        for (int x = Math.max(0, -shift); x < row.length - Math.max(0, shift); x++) {
            row[x] = (char) ((upper[x] >> upperLoss)
                    + (lower[x + offset] >> lowerLoss)
                    + best[x + shift]
                    + (gain[x + shift] & ~(gain[x + shift] >> 15)));
        }
    }
}
