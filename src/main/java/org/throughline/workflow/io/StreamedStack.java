package org.throughline.workflow.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A stack that reads each plane when it is asked for, and fails aloud where ImageJ's would give a blank one. */
public final class StreamedStack extends VirtualStack {
    /** Reads a pixel array. Pages count from 0 in ImageJ's order, and may have several samples. */
    public interface Pages {
        Object read(int page, int sample) throws IOException;
    }

    /** What all pages of an image share. */
    public static final class Format {
        private final int width;
        private final int height;
        private final PixelType type;
        private final int planesEach;
        private final ColorModel lut;

        public Format(int width, int height, PixelType type, int planesEach, ColorModel lut) {
            this.width = width;
            this.height = height;
            this.type = type;
            this.planesEach = planesEach;
            this.lut = lut;
        }
    }

    private final int count;
    private final int planesEach;
    private final Pages pages;
    private final ColorModel lut;
    private final Map<Integer, String> labels = new HashMap<>();
    // ImagePlus keeps the first plane anyway, so sharing it saves a second copy of a large image.
    private final Object first;

    private StreamedStack(Format format, int pageCount, Pages pages) throws IOException {
        super(format.width, format.height, format.lut, null);
        this.pages = pages;
        planesEach = format.planesEach;
        count = pageCount * planesEach;
        lut = format.lut;
        first = pages.read(0, 0);
        setBitDepth(format.type.bitDepth);
    }

    /** A hyperstack that is titled as its file. */
    public static ImagePlus image(Path file, Format format, Axes axes, Pages pages) throws IOException {
        ImagePlus image = new ImagePlus(file.getFileName().toString(), new StreamedStack(format, axes.pages(), pages));
        image.setDimensions(axes.channels * format.planesEach, axes.slices, axes.frames);
        image.setOpenAsHyperStack(image.getNDimensions() > 3);
        if (format.type == PixelType.SIGNED_16) {
            image.getLocalCalibration().setSigned16BitCalibration();
        }
        return image;
    }

    /** Gives each of several grey channels a lookup table of its own. */
    public static ImagePlus withChannelColours(ImagePlus image, int displayMode) {
        boolean composite = image.getNChannels() > 1 && image.getBitDepth() != PixelType.RGB.bitDepth;
        if (!composite) {
            return image;
        }
        ImagePlus coloured = new CompositeImage(image, displayMode);
        if (image.getProperties() != null) {
            image.getProperties().forEach((key, value) -> coloured.setProperty((String) key, value));
        }
        return coloured;
    }

    /** A lookup table of these reds, greens and blues. */
    public static ColorModel palette(byte[][] table) {
        int size = 1 << Byte.SIZE;
        return new IndexColorModel(
                Byte.SIZE,
                size,
                Arrays.copyOf(table[0], size),
                Arrays.copyOf(table[1], size),
                Arrays.copyOf(table[2], size));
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
            return n == 1 ? first : pages.read((n - 1) / planesEach, (n - 1) % planesEach);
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
        return labels.get(n);
    }

    @Override
    public void setSliceLabel(String label, int n) {
        labels.put(n, label);
    }
}
