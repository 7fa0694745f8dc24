package org.throughline.engine.bounded;

/** What quantised values stand for: the true one is at most {@code base + value * 2^exponent}. */
public final class Quantisation {
    private static final int BITS = 15;

    public final int exponent;
    public final double base;
    /** No value is greater. */
    public final int top;

    public Quantisation(int exponent, double base, int top) {
        this.exponent = exponent;
        this.base = base;
        this.top = top;
    }

    /** The scale of sums with another's values, where both first lose the bits below an exponent. */
    public Quantisation plus(Quantisation other, int coarser) {
        Quantisation a = coarsened(coarser);
        Quantisation b = other.coarsened(coarser);
        return new Quantisation(coarser, a.base + b.base, a.top + b.top);
    }

    /** The scale of the values once they have lost the bits below an exponent. */
    public Quantisation coarsened(int coarser) {
        return new Quantisation(coarser, base + Math.scalb(1.0, coarser) - unit(), top >> bitsBelow(coarser));
    }

    /** The number of bits that values lose on the way to an exponent. */
    public int bitsBelow(int coarser) {
        return Math.min(BITS, coarser - exponent);
    }

    /** The step from one value to the next. */
    public double unit() {
        return Math.scalb(1.0, exponent);
    }
}
