package org.throughline.job;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.LUT;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.detect.Slice;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.report.Layout;

/** Reads a channel or colours of any slice: as ImageJ shows them, to search, and as it reports them, to measure. */
final class Channel {
    private static final int COLOURS = 3;

    private final ImageStack stack;
    private final Layout layout;
    private final LUT[] luts;
    private final boolean palette;
    private final boolean colour;
    /** The value of each raw level; null without a density calibration. */
    private final float[] density;
    /** The channel of the stack, from 1; 0 for three channels read as colours. */
    private final int number;
    /** The colours read from a colour image, from 0 for red. */
    private final int[] colours;

    Channel(ImagePlus image, Layout layout, ChannelChoice choice, String option) {
        this.layout = layout;
        stack = image.getImageStack();
        luts = image.getCompositeMode() == IJ.GRAYSCALE ? new LUT[0] : image.getLuts();
        palette = image.getBitDepth() == 8 && layout.channels == 1 && luts.length == 1 && Luts.isPalette(luts[0]);
        colour = palette || image.getBitDepth() == 24;
        Calibration calibration = image.getCalibration();
        density = !colour && image.getBitDepth() <= 16 && calibration.calibrated() ? calibration.getCTable() : null;
        boolean single = !choice.equals(ChannelChoice.AUTO) && !choice.equals(ChannelChoice.ALL);
        if (colour && single && (choice.isColour() || layout.channels == 1)) {
            colours = new int[] {existing(choice, COLOURS, option) - 1};
            number = layout.currentChannel;
        } else {
            colours = new int[] {0, 1, 2};
            number = single ? chosen(choice, image, option) : unchosen(choice, option);
        }
    }

    /** The channel of the stack, from 1; 0 if all three are read. */
    int number() {
        return number;
    }

    /** The planes to search, one or three, in which greater means brighter on screen. */
    List<ArrayPixels> shown(int slice) {
        if (colour) {
            return split(pixels(number, slice));
        }
        List<ArrayPixels> planes = new ArrayList<>();
        for (int channel : channels()) {
            ArrayPixels values = calibrated(channel, slice);
            planes.add(greaterIsDarker(channel) ? values.mapped(value -> 0 - value) : values);
        }
        return planes;
    }

    Slice asShown(int slice) {
        List<ArrayPixels> planes = shown(slice);
        if (planes.size() == 1) {
            return Slice.of(planes.get(0).image());
        }
        return Slice.ofColour(
                planes.get(0).image(), planes.get(1).image(), planes.get(2).image());
    }

    /** Whether {@link #shown} gives red, green and blue from 0 to 255. */
    boolean isTrueColour() {
        return colour && colours.length == COLOURS;
    }

    /** The values that ImageJ reports: calibrated, never inverted, and for colours their weighted mean. */
    Pixels values(int slice) {
        List<ArrayPixels> planes = colour
                ? shown(slice)
                : Arrays.stream(channels())
                        .mapToObj(channel -> calibrated(channel, slice))
                        .collect(Collectors.toList());
        if (planes.size() == 1) {
            return planes.get(0);
        }
        double[] weights = ColorProcessor.getWeightingFactors();
        float[] mean = new float[layout.width * layout.height];
        for (int c = 0; c < COLOURS; c++) {
            ArrayPixels plane = planes.get(c);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += (float) (weights[c] * plane.value(i));
            }
        }
        return new ArrayPixels(mean, layout.width, layout.height);
    }

    int bytesCopiedPerPixel() {
        if (colour) {
            return colours.length;
        }
        return Arrays.stream(channels())
                .map(channel -> density != null || greaterIsDarker(channel) ? Float.BYTES : 0)
                .sum();
    }

    private int[] channels() {
        return number == 0 ? new int[] {1, 2, 3} : new int[] {number};
    }

    private boolean greaterIsDarker(int channel) {
        boolean inverted = luts.length > 0 && Luts.isInverted(luts[Math.min(channel, luts.length) - 1]);
        boolean falling = density != null && density[density.length / 2] < density[density.length / 4];
        return inverted != falling;
    }

    private ArrayPixels calibrated(int channel, int slice) {
        ArrayPixels raw = new ArrayPixels(pixels(channel, slice), layout.width, layout.height);
        return density == null ? raw : raw.mapped(level -> density[(int) level]);
    }

    private List<ArrayPixels> split(Object pixels) {
        int[] entries = new int[256];
        if (palette) {
            luts[0].getRGBs(entries);
        }
        List<ArrayPixels> planes = new ArrayList<>();
        for (int c : colours) {
            byte[] plane = new byte[layout.width * layout.height];
            int shift = 16 - 8 * c;
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (byte) ((palette ? entries[((byte[]) pixels)[i] & 0xff] : ((int[]) pixels)[i]) >> shift);
            }
            planes.add(new ArrayPixels(plane, layout.width, layout.height));
        }
        return planes;
    }

    private Object pixels(int channel, int slice) {
        int index = layout.stackIndex(channel, slice);
        Object pixels = index <= stack.getSize() ? stack.getPixels(index) : null;
        if (pixels == null || Array.getLength(pixels) != layout.width * layout.height) {
            throw new JobException(
                    "Slice " + slice + " cannot be read: the image was closed or changed, or its file is damaged.");
        }
        return pixels;
    }

    private int chosen(ChannelChoice choice, ImagePlus image, String option) {
        if (!choice.isColour()) {
            return existing(choice, layout.channels, option);
        }
        LUT[] tints = image.getLuts();
        for (int i = 0; i < tints.length; i++) {
            if (Luts.isPrimary(tints[i], choice.number() - 1)) {
                return i + 1;
            }
        }
        throw new JobException(
                option + " is " + choice + ", but the image has no " + choice + " channel. Give a number.");
    }

    private int unchosen(ChannelChoice choice, String option) {
        if (colour || layout.channels == 1 || choice.equals(ChannelChoice.AUTO)) {
            return layout.currentChannel;
        }
        if (layout.channels != COLOURS) {
            throw new JobException(
                    option + "=all reads 3 channels as colours, but the image has " + layout.channels + ".");
        }
        return 0;
    }

    private static int existing(ChannelChoice choice, int count, String option) {
        if (choice.number() > count) {
            throw new JobException(option + " is " + choice + ", but the image has only " + count + ".");
        }
        return choice.number();
    }
}
