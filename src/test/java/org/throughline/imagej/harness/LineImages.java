package org.throughline.imagej.harness;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import java.util.Random;
import java.util.stream.IntStream;

/** Noisy images of vertical lines, whose curves are told apart by their column. */
public final class LineImages {
    public static final int SIZE = 160;

    private LineImages() {}

    /** One slice; each line is fainter than the one before. */
    public static FloatProcessor slice(int... columns) {
        Random noise = new Random(columns[0]);
        FloatProcessor pixels = new FloatProcessor(SIZE, SIZE);
        for (int i = 0; i < SIZE * SIZE; i++) {
            double value = 50 + 3 * noise.nextGaussian();
            for (int line = 0; line < columns.length; line++) {
                value += 90.0 / (line + 1) * Math.exp(-Math.pow(i % SIZE - columns[line], 2) / 8);
            }
            pixels.setf(i, (float) value);
        }
        pixels.resetMinAndMax();
        return pixels;
    }

    public static ImagePlus image(int... columns) {
        return new ImagePlus("lines", slice(columns));
    }

    /** A stack whose plane {@code n}, from 1, has one line in column {@code 10 n + 10}. */
    public static ImagePlus stack(int planes) {
        ImageStack stack = new ImageStack(SIZE, SIZE);
        IntStream.rangeClosed(1, planes).forEach(plane -> stack.addSlice(slice(10 * plane + 10)));
        return new ImagePlus("stack", stack);
    }

    /** The mean column of a curve, rounded. */
    public static int column(Roi curve) {
        FloatPolygon points = curve.getFloatPolygon();
        return (int) Math.round(IntStream.range(0, points.npoints)
                .mapToDouble(i -> points.xpoints[i])
                .average()
                .orElseThrow());
    }

    /** The column of the last curve in the image's overlay, or -1. */
    public static int drawnColumn(ImagePlus image) {
        Overlay overlay = image.getOverlay();
        return overlay == null || overlay.size() == 0 ? -1 : column(overlay.get(overlay.size() - 1));
    }
}
