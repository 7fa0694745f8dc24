package org.throughline.io;

import java.util.stream.IntStream;

/** How the pages of a file make up channels, slices and frames. */
final class Axes {
    final int channels;
    final int slices;
    final int frames;
    /** The page of each plane, with channels changing fastest and frames slowest, as in ImageJ. */
    final int[] pages;

    Axes(int channels, int slices, int frames, int[] pages) {
        this.channels = channels;
        this.slices = slices;
        this.frames = frames;
        this.pages = pages;
    }

    /** Pages that are already in ImageJ's order. */
    static Axes inOrder(int channels, int slices, int frames) {
        return new Axes(
                channels,
                slices,
                frames,
                IntStream.range(0, channels * slices * frames).toArray());
    }
}
