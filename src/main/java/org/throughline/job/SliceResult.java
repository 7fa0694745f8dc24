package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.util.List;
import org.throughline.detect.Detection;

/**
 * The result for one slice. It holds no pixels: measurements and pictures are made when they are first asked for, so
 * ask while the image is open. ROIs and images are new on every call.
 */
public final class SliceResult {
    private SliceResult() {}

    /** The slice's number from 1, not counting channels: {@code z + (t - 1) * slices} in a hyperstack. */
    public int slice() {
        throw new UnsupportedOperationException();
    }

    /** The curves, and the values that {@code auto} chose. */
    public Detection detection() {
        throw new UnsupportedOperationException();
    }

    /** Warnings for the user, each a sentence or two. If there is no curve, one says why. */
    public List<String> notes() {
        throw new UnsupportedOperationException();
    }

    /** One named ROI a curve, at the slice's position: a polyline, or a polygon for a closed curve. */
    public List<Roi> rois() {
        throw new UnsupportedOperationException();
    }

    /** The curves for an overlay, at the slice's position: weak stretches dashed, branch points ringed. */
    public List<Roi> overlay() {
        throw new UnsupportedOperationException();
    }

    /** The slice in colour with the curves drawn, in the slice's size. */
    public BufferedImage picture() {
        throw new UnsupportedOperationException();
    }

    /** The same picture, reduced if needed so that neither side exceeds {@code longestSide} pixels. */
    public BufferedImage picture(int longestSide) {
        throw new UnsupportedOperationException();
    }

    /** Whether the slice has rows for a table. */
    public boolean fills(Table table) {
        throw new UnsupportedOperationException();
    }

    /**
     * The plots (RGB), straightened images, mask and labels that the settings ask for. Each title, such as {@code
     * mask} or {@code straightened-2}, is unique in the slice and fit for a file's name.
     */
    public List<ImagePlus> images() {
        throw new UnsupportedOperationException();
    }
}
