package org.throughline.io;

import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.image.ColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A stack that reads each plane when it is asked for, and fails aloud where ImageJ's would give a blank one. */
final class StreamedStack extends VirtualStack {
    /** Reads the pixel array of a plane, counted from 0. */
    interface Planes {
        Object read(int index) throws IOException;
    }

    private final int count;
    private final Planes planes;
    private final ColorModel lut;
    // ImagePlus keeps the first plane anyway, so sharing it saves a second copy of a large image.
    private final Object first;

    StreamedStack(int width, int height, int count, ColorModel lut, Planes planes) throws IOException {
        super(width, height, lut, null);
        this.count = count;
        this.planes = planes;
        this.lut = lut;
        first = planes.read(0);
        setBitDepth(getProcessor(1).getBitDepth());
    }

    @Override
    public ImageProcessor getProcessor(int n) {
        Object pixels = getPixels(n);
        if (pixels instanceof byte[]) {
            return new ByteProcessor(getWidth(), getHeight(), (byte[]) pixels, lut);
        }
        if (pixels instanceof short[]) {
            return new ShortProcessor(getWidth(), getHeight(), (short[]) pixels, lut);
        }
        return pixels instanceof float[]
                ? new FloatProcessor(getWidth(), getHeight(), (float[]) pixels, lut)
                : new ColorProcessor(getWidth(), getHeight(), (int[]) pixels);
    }

    @Override
    public Object getPixels(int n) {
        try {
            return n == 1 ? first : planes.read(n - 1);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public int getSize() {
        return count;
    }

    @Override
    public int size() {
        return count;
    }

    @Override
    public String getSliceLabel(int n) {
        return null;
    }
}
