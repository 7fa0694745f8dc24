package org.throughline.engine.programme;

import java.util.function.IntUnaryOperator;
import org.throughline.engine.hough.LinkPlane;

/** A link of a band, with the value of the best way from it to the end. */
public final class Link {
    public static final Link NONE = new Link(0, 0, Double.NEGATIVE_INFINITY);

    public final int x;
    public final int shift;
    public final double value;

    public Link(int x, int shift, double value) {
        this.x = x;
        this.shift = shift;
        this.value = value;
    }

    /** The best link of a plane; among equals the most upright, then the leftmost. */
    public static Link bestOf(LinkPlane plane) {
        return bestOf(plane, shift -> 0, shift -> plane.row(shift).length);
    }

    /** The same within a range of x for each shift. */
    static Link bestOf(LinkPlane plane, IntUnaryOperator from, IntUnaryOperator until) {
        Link best = NONE;
        for (int rank = 0; rank <= 2 * plane.maxShift(); rank++) {
            int shift = rank % 2 == 0 ? rank / 2 : -(rank + 1) / 2;
            float[] row = plane.row(shift);
            int x = firstMaximumAbove(row, from.applyAsInt(shift), until.applyAsInt(shift), (float) best.value);
            if (x >= 0) {
                best = new Link(x, shift, row[x]);
            }
        }
        return best;
    }

    /** The place of a shift in the order in which equals are preferred. */
    public static int rank(int shift) {
        return shift < 0 ? -2 * shift - 1 : 2 * shift;
    }

    /** The best link of a plane that starts at this x; among equals the most upright. */
    public static Link bestAt(LinkPlane plane, int x) {
        int best = 0;
        for (int shift = -plane.maxShift(); shift <= plane.maxShift(); shift++) {
            best = plane.row(shift)[x] > plane.row(best)[x] ? shift : best;
        }
        return new Link(x, best, plane.row(best)[x]);
    }

    public boolean exists() {
        return value > Double.NEGATIVE_INFINITY;
    }

    /** The x of the lower vertex. */
    public int end() {
        return x + shift;
    }

    private static int firstMaximumAbove(float[] row, int from, int until, float floor) {
        float maximum = floor;
        int found = -1;
        for (int x = from; x < until; x++) {
            if (row[x] > maximum) {
                maximum = row[x];
                found = x;
            }
        }
        return found;
    }
}
