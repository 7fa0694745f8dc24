package org.throughline.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.throughline.geometry.Bands;
import org.throughline.hough.LinkPlane;
import org.throughline.hough.Transforms;

/** Finds the best path from the first row to the last. */
public final class FullSearch {
    /** The share of the heap that the planes of one search may take before only some are kept. */
    private static final int HEAP_SHARE = 4;

    private final Programme programme;
    private final LinkPlane[] planes;

    private FullSearch(Programme programme) {
        this.programme = programme;
        this.planes = new LinkPlane[programme.bands.count() + 1];
    }

    /** The best path; empty if every path is forbidden. */
    public static Optional<Route> best(Programme programme) {
        Bands bands = programme.bands;
        boolean fits = Transforms.planeBytes(bands) * bands.count()
                <= Runtime.getRuntime().maxMemory() / HEAP_SHARE;
        return best(programme, fits ? bands.count() : checkpointStride(bands));
    }

    /** The value of the best path, for which no plane need be kept. */
    public static double bestValue(Programme programme) {
        FullSearch search = new FullSearch(programme);
        search.sweep(0, programme.bands.count(), band -> false);
        double value = Link.bestOf(search.planes[0]).value;
        LinkPlane.release(search.planes);
        return value;
    }

    /** The least memory in which a search runs. */
    public static long bytesNeeded(Bands bands) {
        int stride = checkpointStride(bands);
        int kept = Math.min(bands.count(), stride + (bands.count() - 1) / stride);
        // The transform's blocks and the sliding maximum take about a plane and a half.
        return Transforms.planeBytes(bands) * (2 * kept + 3) / 2;
    }

    /** Keeps the planes of the first {@code stride} bands and every {@code stride}th, and computes the rest twice. */
    static Optional<Route> best(Programme programme, int stride) {
        FullSearch search = new FullSearch(programme);
        search.sweep(0, programme.bands.count(), band -> band < stride || band % stride == 0);
        Link start = Link.bestOf(search.planes[0]);
        Optional<Route> path = start.exists() ? Optional.of(search.descend(start)) : Optional.empty();
        LinkPlane.release(search.planes);
        return path;
    }

    private static int checkpointStride(Bands bands) {
        return (int) Math.ceil(Math.sqrt(bands.count()));
    }

    private void sweep(int from, int until, IntPredicate keep) {
        for (int i = until - 1; i >= from; i--) {
            int band = i;
            planes[band] = programme.step(band, () -> programme.following(band, planes[band + 1]));
            if (!keep.test(band + 1)) {
                drop(band + 1);
            }
        }
    }

    private Route descend(Link start) {
        int count = programme.bands.count();
        List<Link> links = new ArrayList<>();
        links.add(start);
        for (int band = 1; band < count; band++) {
            drop(band - 1);
            int checkpoint = band;
            while (checkpoint < count && planes[checkpoint] == null) {
                checkpoint++;
            }
            sweep(band, checkpoint, any -> true);
            links.add(programme.joint(band - 1).bestAfter(links.get(band - 1), planes[band]));
        }
        return Route.of(programme.bands, 0, links, start.value);
    }

    private void drop(int band) {
        LinkPlane.release(planes[band]);
        planes[band] = null;
    }
}
