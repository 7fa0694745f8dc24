package org.throughline.search;

import java.util.HashMap;
import java.util.Map;
import org.throughline.compute.RowImage;
import org.throughline.compute.Workers;
import org.throughline.geometry.Bands;
import org.throughline.hough.KeptTransforms;
import org.throughline.hough.Transforms;

/** What one search of some evidence leaves for the next, which is told where the evidence has changed. */
public final class SearchMemory {
    /** The programme's values, and the sums with margins and without. */
    private static final int PLANES = 3;

    private final Map<Integer, KeptTransforms> byMargin = new HashMap<>();

    /** Notes that a row has changed from one column to before another. */
    public void change(int y, int from, int until) {
        byMargin.forEach((margin, kept) -> kept.change(y, from + margin, until + margin));
    }

    /** The transforms of the evidence with a margin. Nothing is kept in a tight heap. */
    Transforms transforms(RowImage image, Bands bands, int margin, Workers workers) {
        return FullSearch.fits(PLANES * Transforms.planeBytes(bands) * bands.count())
                ? byMargin.computeIfAbsent(margin, key -> new KeptTransforms(bands))
                        .of(image, workers)
                : Transforms.streamed(image, bands);
    }
}
