package org.throughline.workflow.io;

/** How many channels, slices and frames the pages of an image make: channels change fastest, as in ImageJ. */
final class Axes {
    final int channels;
    final int slices;
    final int frames;

    Axes(int channels, int slices, int frames) {
        this.channels = channels;
        this.slices = slices;
        this.frames = frames;
    }

    int pages() {
        return Math.multiplyExact(Math.multiplyExact(channels, slices), frames);
    }
}
