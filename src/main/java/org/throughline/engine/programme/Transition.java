package org.throughline.engine.programme;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Rows;

/** The border between two bands: which links of the lower one may follow a link of the upper one, at what cost. */
public final class Transition {
    private final BendRule rule;
    private final int upperMax;
    private final int lowerMax;
    private final double[] upperAngles;
    private final double[] lowerAngles;
    private final double[] upperLeans;
    private final double[] lowerLeans;

    // By upper shift: the first lower shift that is allowed, the first that leans further right, the first beyond.
    private final int[] first;
    private final int[] straight;
    private final int[] beyond;

    Transition(Bands bands, int upper, int lower, BendRule rule) {
        this.rule = rule;
        this.upperMax = bands.maxShift(upper);
        this.lowerMax = bands.maxShift(lower);
        this.upperAngles = angles(bands, upper);
        this.lowerAngles = angles(bands, lower);
        this.upperLeans = leans(bands, upper);
        this.lowerLeans = leans(bands, lower);
        this.first = firstShiftsAbove(-rule.limit());
        this.straight = firstShiftsAbove(0);
        this.beyond = firstShiftsAbove(rule.limit());
    }

    /** The cost of going on from an upper link with a lower one; infinite if that is not allowed. */
    public double cost(int upperShift, int lowerShift) {
        if (Math.abs(bend(upperShift, lowerShift)) > rule.limit()) {
            return Double.POSITIVE_INFINITY;
        }
        double change = lowerLeans[lowerShift + lowerMax] - upperLeans[upperShift + upperMax];
        return Math.min(rule.cap(), rule.penalty() * Math.abs(change));
    }

    /** The first lower shift that may follow an upper one. */
    public int first(int upperShift) {
        return first[upperShift + upperMax];
    }

    /** The lower shift after the last that may follow an upper one. */
    public int beyond(int upperShift) {
        return beyond[upperShift + upperMax];
    }

    public boolean allows(int upperShift, int lowerShift) {
        return lowerShift >= first(upperShift) && lowerShift < beyond(upperShift);
    }

    /** Whether the limit lets nothing follow some link. */
    public boolean hasDeadEnds() {
        for (int index = 0; index < first.length; index++) {
            if (first[index] >= beyond[index]) {
                return true;
            }
        }
        return false;
    }

    /** For each upper link, by the x of its lower vertex, the best value of the links that may follow it. */
    ShiftRows continuations(LinkPlane lower, RowPool pool) {
        if (rule.penalty() == 0) {
            return allowed(lower, pool);
        }
        ShiftRows penalised = penalised(lower, pool);
        if (Double.isInfinite(rule.cap())) {
            return penalised;
        }
        ShiftRows any = allowed(lower, pool);
        return new DerivedRows(
                pool,
                (target, shift) -> Rows.max(target, penalised.row(shift), any.row(shift), (float) -rule.cap()),
                penalised,
                any);
    }

    private ShiftRows allowed(LinkPlane lower, RowPool pool) {
        return new SlidingMaximum(lower, pool, this::first, this::beyond, shift -> 0, upperMax);
    }

    private ShiftRows penalised(LinkPlane lower, RowPool pool) {
        // The penalty is linear in the lower lean on either side of straight on, so each side is a sliding maximum.
        ShiftRows left = new SlidingMaximum(lower, pool, this::first, this::straight, this::lowerTilt, upperMax);
        ShiftRows right =
                new SlidingMaximum(lower, pool, this::straight, this::beyond, shift -> -lowerTilt(shift), upperMax);
        return new DerivedRows(
                pool,
                (target, shift) -> {
                    float tilt = (float) (rule.penalty() * upperLeans[shift + upperMax]);
                    Rows.offset(target, left.row(shift), -tilt);
                    Rows.max(target, target, right.row(shift), tilt);
                },
                left,
                right);
    }

    /** The link behind a value of {@link #continuations}; the straightest among equals. */
    public Link bestAfter(Link upper, LinkPlane lower) {
        return bestAfter(upper, shift -> lower.row(shift)[upper.end()]);
    }

    /** The same from the values, by shift, of the links that start where the upper one ends. */
    public Link bestAfter(Link upper, IntToDoubleFunction lower) {
        Link best = Link.NONE;
        for (int shift = first(upper.shift); shift < beyond(upper.shift); shift++) {
            double value = lower.applyAsDouble(shift) - cost(upper.shift, shift);
            boolean straighter = value == best.value
                    && best.exists()
                    && Math.abs(bend(upper.shift, shift)) < Math.abs(bend(upper.shift, best.shift));
            if (value > best.value || straighter) {
                best = new Link(upper.end(), shift, value);
            }
        }
        return best;
    }

    private double bend(int upperShift, int lowerShift) {
        return lowerAngles[lowerShift + lowerMax] - upperAngles[upperShift + upperMax];
    }

    private double lowerTilt(int shift) {
        return rule.penalty() * lowerLeans[shift + lowerMax];
    }

    private int straight(int upperShift) {
        return straight[upperShift + upperMax];
    }

    private int[] firstShiftsAbove(double bend) {
        int[] shifts = new int[upperAngles.length];
        int lowerShift = -lowerMax;
        for (int upperShift = -upperMax; upperShift <= upperMax; upperShift++) {
            while (lowerShift <= lowerMax && bend(upperShift, lowerShift) <= bend) {
                lowerShift++;
            }
            shifts[upperShift + upperMax] = lowerShift;
        }
        return shifts;
    }

    private double[] leans(Bands bands, int band) {
        int max = bands.maxShift(band);
        double[] leans = new double[2 * max + 1];
        Arrays.setAll(leans, index -> rule.lean(bands, band, index - max));
        return leans;
    }

    private static double[] angles(Bands bands, int band) {
        int max = bands.maxShift(band);
        double[] angles = new double[2 * max + 1];
        for (int shift = 1; shift <= max; shift++) {
            angles[max + shift] = bands.angle(band, shift);
            angles[max - shift] = -angles[max + shift];
        }
        return angles;
    }
}
