package org.throughline.engine.programme;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.geometry.Bands;

/** Finds the best path from the first row to the last, or from or to a side if the image has margins for that. */
public final class FullSearch {
    /** The share of the heap that the planes of one search may take before only some are kept. */
    private static final int HEAP_SHARE = 4;

    private final DynamicProgramme programme;
    private final SideMargins sides;
    private final LinkPlane[] planes;
    private Link start = Link.NONE;
    private int startBand;

    private FullSearch(DynamicProgramme programme, SideMargins sides) {
        this.sides = sides;
        this.programme = programme;
        this.planes = new LinkPlane[programme.bands.count() + 1];
    }

    /** The best path; empty if every path is forbidden. */
    public static Optional<LinkPath> best(DynamicProgramme programme) {
        return best(programme, SideMargins.CLOSED);
    }

    public static Optional<LinkPath> best(DynamicProgramme programme, SideMargins sides) {
        Bands bands = programme.bands;
        boolean fits = fits(FastHoughTransform.planeBytes(bands) * bands.count());
        return best(programme, sides, fits ? bands.count() : checkpointStride(bands));
    }

    /** Whether one search may hold so many bytes. */
    public static boolean fits(long bytes) {
        return bytes <= Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    }

    /** The least memory in which a search runs. */
    public static long bytesNeeded(Bands bands) {
        int stride = checkpointStride(bands);
        int kept = Math.min(bands.count(), stride + (bands.count() - 1) / stride);
        // The transform's blocks and the sliding maximum take about a plane and a half.
        return FastHoughTransform.planeBytes(bands) * (2 * kept + 3) / 2;
    }

    /** Keeps the planes of the first {@code stride} bands and every {@code stride}th, and computes the rest twice. */
    public static Optional<LinkPath> best(DynamicProgramme programme, SideMargins sides, int stride) {
        FullSearch search = new FullSearch(programme, sides);
        for (int band = programme.bands.count() - 1; band >= 0; band--) {
            search.step(band);
            search.considerStart(band);
            if (band + 1 >= stride && (band + 1) % stride != 0) {
                search.drop(band + 1);
            }
        }
        Optional<LinkPath> path = search.start.exists() ? Optional.of(search.descend()) : Optional.empty();
        LinkPlane.release(search.planes);
        return path;
    }

    private static int checkpointStride(Bands bands) {
        return (int) Math.ceil(Math.sqrt(bands.count()));
    }

    private void step(int band) {
        planes[band] =
                programme.step(band, () -> sides.ending(band, programme.following(band, planes[band + 1]), programme));
    }

    private void considerStart(int band) {
        Link best = sides.bestStart(band, planes[band], programme.bands.width());
        if (best.value >= start.value) {
            start = best;
            startBand = band;
        }
    }

    private LinkPath descend() {
        int count = programme.bands.count();
        List<Link> links = new ArrayList<>();
        Link link = start;
        links.add(link);
        IntStream.range(0, startBand).forEach(this::drop);
        for (int band = startBand + 1; band < count && !sides.isOutside(link.end(), programme.bands.width()); band++) {
            drop(band - 1);
            int checkpoint = band;
            while (checkpoint < count && planes[checkpoint] == null) {
                checkpoint++;
            }
            while (--checkpoint >= band) {
                step(checkpoint);
            }
            link = programme.transition(band - 1).bestAfter(link, planes[band]);
            links.add(link);
        }
        return sides.path(programme.bands, startBand, links);
    }

    private void drop(int band) {
        LinkPlane.release(planes[band]);
        planes[band] = null;
    }
}
