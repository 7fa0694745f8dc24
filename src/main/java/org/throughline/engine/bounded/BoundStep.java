package org.throughline.engine.bounded;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.throughline.numeric.QuantisedRow;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Workers;

/**
 * The step of the {@link DynamicProgramme} for upper bounds. Fifteen bits cannot hold a whole path's sum finely, so
 * they cover only the range in which the columns' best links lie. What is lower is raised to that range's floor.
 */
final class BoundStep {
    /** Values that rounding may add to a range. */
    private static final int SPARE = 4;

    private final QuantisedSums sums;
    private final UpperBounds next;
    private final int margin;
    private final RowPool pool;
    private final int upperBits;
    private final int lowerBits;
    private final Quantisation own;
    private final int floor;
    /** The value of ending in a margin. */
    private final short beyond;

    /** Finds a scale that holds the band's sums on top of the next band's bounds, and brings those to it. */
    BoundStep(QuantisedSums sums, UpperBounds next, int margin, RowPool pool) {
        this.sums = sums;
        this.next = next;
        this.margin = margin;
        this.pool = pool;
        double range = sums.upper.top * sums.upper.unit() + sums.lower.top * sums.lower.unit();
        int exponent = Math.max(
                Math.max(next.scale().exponent, sums.upper.exponent),
                Math.getExponent((mostOnward() - next.least + 1.5 * range) / (QuantisedRow.TOP - SPARE)) + 1);
        this.upperBits = sums.upper.bitsBelow(exponent);
        this.lowerBits = sums.lower.bitsBelow(exponent);
        this.own = sums.upper.plus(sums.lower, exponent);
        next.coarsen(own.exponent);
        this.floor = Math.max(0, valueOf(mostOnward()) + own.top - QuantisedRow.TOP);
        this.beyond = (short) (margin == 0 ? 0 : Math.max(0, valueOf(0) - (long) floor));
    }

    /**
     * The band's bounds.
     *
     * @param from by shift, the first shift of the next band that may follow
     * @param until by shift, the one after the last
     */
    UpperBounds run(int maxShift, int fanSize, IntUnaryOperator from, IntUnaryOperator until, Workers workers) {
        UpperBounds bounds = new UpperBounds(pool.narrow(false), maxShift, fanSize);
        int parts = Math.min(workers.threads(), bounds.fans());
        QuantisedMaximum[] maxima = new QuantisedMaximum[parts];
        workers.forEach(parts, part -> {
            int end = bounds.fans() * (part + 1) / parts;
            int lastStart = next.fanOf(from.applyAsInt(bounds.lastShift(end - 1)));
            QuantisedMaximum onward = new QuantisedMaximum(next, floor, lastStart, pool.narrow(true));
            maxima[part] = onward;
            QuantisedRow lead = pool.narrow(false).take();
            try (QuantisedMerges halves = sums.open()) {
                FanMaximum maximum = new FanMaximum(halves, upperBits, lowerBits, onward, lead.chars);
                for (int fan = bounds.fans() * part / parts; fan < end; fan++) {
                    fill(bounds, fan, maximum, shift -> slide(onward, from.applyAsInt(shift), until.applyAsInt(shift)));
                }
            }
            pool.narrow(false).give(lead);
        });
        describe(bounds, maxima);
        Arrays.stream(maxima).forEach(QuantisedMaximum::close);
        return bounds;
    }

    private double mostOnward() {
        double most = next.of(next.scale().top);
        return margin == 0 ? most : Math.max(0, most);
    }

    private int valueOf(double bound) {
        return (int) Math.ceil((bound - next.scale().base) / next.scale().unit());
    }

    private void describe(UpperBounds bounds, QuantisedMaximum[] maxima) {
        short[] columns = maxima[0].highest();
        for (int part = 1; part < maxima.length; part++) {
            maxima[0].raise(maxima[part].highest());
        }
        int low = QuantisedRow.TOP;
        int high = 0;
        for (int x = margin; x < columns.length - margin; x++) {
            low = Math.min(low, columns[x]);
            high = Math.max(high, columns[x]);
        }
        bounds.setScale(new Quantisation(own.exponent, next.of(floor) + own.base, Math.max(high, beyond) + own.top));
        bounds.least = bounds.of(low);
    }

    private static void fill(UpperBounds bounds, int fan, FanMaximum maximum, IntConsumer slider) {
        char[] row = bounds.row(fan).chars;
        int first = bounds.firstShift(fan);
        int last = bounds.lastShift(fan);
        slider.accept(first);
        maximum.begin(row, first);
        for (int shift = first + 1; shift <= last; shift++) {
            slider.accept(shift);
            maximum.include(row, shift);
        }
        if (last > first) {
            maximum.end(row);
        }
    }

    private void slide(QuantisedMaximum onward, int from, int until) {
        if (onward.moveTo(next.fanOf(from), next.fanOf(until - 1) + 1) && margin > 0) {
            for (int start : new int[] {0, onward.gain.length - margin}) {
                Arrays.fill(onward.afterCut, start, start + margin, beyond);
                Arrays.fill(onward.gain, start, start + margin, (short) 0);
            }
        }
    }
}
