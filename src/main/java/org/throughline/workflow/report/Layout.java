package org.throughline.workflow.report;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;

/** An image's size and axes, and the position that it showed. A slice is a z and a t, numbered from 1, z first. */
public final class Layout {
    public final int width;
    public final int height;
    public final int channels;
    public final int depth;
    public final int frames;
    public final int currentChannel;

    public final int currentZ;
    public final int currentT;
    private final boolean hyperstack;
    private final boolean channelsOverlaid;

    public Layout(ImagePlus image) {
        width = image.getWidth();
        height = image.getHeight();
        channels = image.getNChannels();
        depth = image.getNSlices();
        frames = image.getNFrames();
        // An image without a window keeps its stack index up to date, but not always its c, z and t.
        int index = Math.max(1, image.getCurrentSlice());
        currentChannel = (index - 1) % channels + 1;
        currentZ = z(sliceOf(index));
        currentT = t(sliceOf(index));
        hyperstack = channels > 1 || depth > 1 && frames > 1 || image.isHyperStack();
        channelsOverlaid = image.isComposite() && image.getCompositeMode() == IJ.COMPOSITE;
    }

    public int sliceCount() {
        return depth * frames;
    }

    public int current() {
        return slice(currentZ, currentT);
    }

    public int z(int slice) {
        return (slice - 1) % depth + 1;
    }

    public int t(int slice) {
        return (slice - 1) / depth + 1;
    }

    public int stackIndex(int channel, int slice) {
        return (slice - 1) * channels + channel;
    }

    public int sliceOf(int stackIndex) {
        return (stackIndex - 1) / channels + 1;
    }

    /** What the names of a slice's ROIs start with. */
    public String prefix(int slice) {
        return sliceCount() > 1 ? "slice-" + slice + "-" : "";
    }

    /** The slice that a ROI is tied to, or else the current one; 0 if the image has no such slice. */
    public int sliceOf(Roi roi) {
        if (roi.hasHyperStackPosition()) {
            int z = roi.getZPosition() > 0 ? roi.getZPosition() : currentZ;
            int t = roi.getTPosition() > 0 ? roi.getTPosition() : currentT;
            return z <= depth && t <= frames ? slice(z, t) : 0;
        }
        int slice = roi.getPosition() > 0 ? sliceOf(roi.getPosition()) : current();
        return slice <= sliceCount() ? slice : 0;
    }

    /** Ties a ROI to a slice. Channel 0 stands for all. */
    public void place(Roi roi, int channel, int slice) {
        if (hyperstack) {
            roi.setPosition(channelsOverlaid ? 0 : channel, z(slice), t(slice));
        } else {
            roi.setPosition(sliceCount() > 1 ? slice : 0);
        }
    }

    public int slice(int z, int t) {
        return (t - 1) * depth + z;
    }
}
