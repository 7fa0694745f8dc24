package org.throughline.engine.search;

import java.util.HashMap;
import java.util.Map;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.hough.IncrementalTransform;
import org.throughline.engine.programme.FullSearch;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** What one search of some evidence leaves for the next, which is told where the evidence has changed. */
public final class SearchCache {
    /** The programme's values, and the sums with margins and without. */
    private static final int PLANES = 3;

    private final Map<Integer, IncrementalTransform> byMargin = new HashMap<>();

    /** Notes that a row has changed from one column to before another. */
    public void change(int y, int from, int until) {
        byMargin.forEach((margin, kept) -> kept.change(y, from + margin, until + margin));
    }

    /** The transforms of the evidence with a margin. Nothing is kept in a tight heap. */
    FastHoughTransform transforms(RowImage image, Bands bands, int margin, Workers workers) {
        return FullSearch.fits(PLANES * FastHoughTransform.planeBytes(bands) * bands.count())
                ? byMargin.computeIfAbsent(margin, key -> new IncrementalTransform(bands))
                        .of(image, workers)
                : FastHoughTransform.streamed(image, bands);
    }
}
