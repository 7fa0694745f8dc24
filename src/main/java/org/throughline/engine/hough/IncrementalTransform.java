package org.throughline.engine.hough;

import java.util.Arrays;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Workers;

/** The transforms of an image that changes in a few columns of each row. Only what those touch is summed again. */
public final class IncrementalTransform {
    private final Bands bands;
    private final BlockedSums[] kept;
    // By row, the columns that have changed since the last transform.
    private final int[] from;
    private final int[] until;

    public IncrementalTransform(Bands bands) {
        this.bands = bands;
        this.kept = new BlockedSums[bands.count()];
        this.from = new int[bands.height()];
        this.until = new int[bands.height()];
    }

    /** Notes that a row has changed from one column to before another. */
    public void change(int y, int left, int right) {
        from[y] = Math.min(from[y], left);
        until[y] = Math.max(until[y], right);
    }

    /** The transforms of the image as it is now, which last until the next call. It holds no NaN. */
    public FastHoughTransform of(RowImage image, Workers workers) {
        RowPool pool = RowPool.of(bands.width());
        Workers alone = workers.atMost(1);
        workers.forEach(kept.length, band -> {
            if (kept[band] == null) {
                kept[band] =
                        new BlockedSums(image, pool, bands.row(band), bands.rows(band), bands.maxShift(band), alone);
            } else {
                kept[band].refresh(image, from, until);
            }
        });
        Arrays.fill(from, bands.width());
        Arrays.fill(until, 0);
        return new FastHoughTransform(image, bands, (band, unused) -> kept[band]::open);
    }
}
