package org.throughline.workflow.io;

import ij.ImagePlus;
import java.util.Objects;

/** How many channels, slices and frames the pages of an image make: channels change fastest, as in ImageJ. */
public final class Axes {
    public final int channels;
    public final int slices;
    public final int frames;

    public Axes(int channels, int slices, int frames) {
        this.channels = channels;
        this.slices = slices;
        this.frames = frames;
    }

    /** The axes that an image has. */
    public static Axes of(ImagePlus image) {
        return new Axes(image.getNChannels(), image.getNSlices(), image.getNFrames());
    }

    /** How many time points a movie with these axes has: its slices count if it has no frames. */
    public int timePoints() {
        return frames > 1 ? frames : slices;
    }

    public int pages() {
        return Math.multiplyExact(Math.multiplyExact(channels, slices), frames);
    }

    /** The page of a plane. All count from 0. */
    public int index(int channel, int slice, int frame) {
        return channel + channels * (slice + slices * frame);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Axes
                && channels == ((Axes) other).channels
                && slices == ((Axes) other).slices
                && frames == ((Axes) other).frames;
    }

    @Override
    public int hashCode() {
        return Objects.hash(channels, slices, frames);
    }
}
