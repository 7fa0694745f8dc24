package org.throughline.engine.hough;

import org.throughline.numeric.RowPool;

/** A stored value for every link of a band. */
public final class LinkPlane {
    private final RowPool pool;
    private final float[][] rows;
    private final int maxShift;

    /** A plane with any content. */
    public LinkPlane(RowPool pool, int maxShift) {
        this.pool = pool;
        this.maxShift = maxShift;
        this.rows = new float[2 * maxShift + 1][];
        pool.fill(rows);
    }

    /** Stores and closes a stream of rows. */
    static LinkPlane of(RowPool pool, int maxShift, ShiftRows source) {
        LinkPlane plane = new LinkPlane(pool, maxShift);
        for (int shift = -maxShift; shift <= maxShift; shift++) {
            source.copyTo(plane.row(shift), shift);
        }
        source.close();
        return plane;
    }

    /** The largest shift to either side. */
    public int maxShift() {
        return maxShift;
    }

    /** The values of the links with this shift, by the x of their upper vertex. */
    public float[] row(int shift) {
        return rows[shift + maxShift];
    }

    /** Gives back the memory of planes, which must not be used again. Nulls are ignored. */
    public static void release(LinkPlane... planes) {
        for (LinkPlane plane : planes) {
            if (plane != null) {
                plane.pool.give(plane.rows);
            }
        }
    }
}
