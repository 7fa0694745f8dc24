package org.throughline.detect;

import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.FullSearch;
import org.throughline.geometry.Bands;

/** What the search of a slice takes from the heap. */
final class Memory {
    private static final long MEGABYTE = 1 << 20;
    private static final int USUAL_LINKS = 16;

    /** Stored response, evidence and pixels, in bytes a pixel. */
    private static final int COMFORT = 24;

    private Memory() {}

    static long bytesNeeded(int width, int height, Settings settings) {
        if (!new Planner(settings).frame().isGrid() || settings.shape() == Shape.PAGE) {
            return 0;
        }
        if (settings.shape().bytesPerPixel() > 0) {
            return (long) settings.shape().bytesPerPixel() * width * height;
        }
        long vertical = forFrame(width, height, settings);
        long horizontal = forFrame(height, width, settings);

        return settings.direction() == Direction.AUTO
                ? Math.min(vertical, horizontal)
                : settings.direction() == Direction.VERTICAL ? vertical : horizontal;
    }

    static void require(Slice slice, Settings settings) {
        long needed = slice.region().isPresent() ? 0 : bytesNeeded(slice.width(), slice.height(), settings);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new DetectionException("The search needs " + needed / MEGABYTE + " MB of memory, but Java has "
                    + heap / MEGABYTE + " MB. Give it more, or search a selection.");
        }
    }

    /** How many such slices fit into a part of the heap with all their planes; at least one. */
    static long slicesAtOnce(Slice slice, Settings settings) {
        long each = 3 * bytesNeeded(slice.width(), slice.height(), settings)
                + (long) COMFORT * slice.width() * slice.height();
        return Math.max(1, Runtime.getRuntime().maxMemory() / 2 / each);
    }

    private static long forFrame(int width, int height, Settings settings) {
        if (height < 2) {
            return 0;
        }
        int links = Math.min(height - 1, settings.links().orElse(USUAL_LINKS));
        Bands bands = new Bands(width, height, links, settings.maxSlope());
        long allPlanes = FastHoughTransform.planeBytes(bands) * links;
        if (settings.shape() == Shape.FORK) {
            return 4 * allPlanes;
        }
        if (settings.ends() == Ends.FREE) {
            return (settings.minLength() > 0 && !Combinations.seeksTracks(settings) ? 4 : 1) * allPlanes;
        }
        return FullSearch.bytesNeeded(bands);
    }
}
