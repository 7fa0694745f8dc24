package org.throughline.report;

import ij.measure.Calibration;
import java.util.function.IntFunction;
import org.throughline.measure.Pixels;

/** The image and channel that curves were found in. */
public final class Origin {
    final String name;
    final Layout layout;
    final int channel;
    final Calibration calibration;
    final IntFunction<Pixels> pixels;

    /** An image as tables name it, whose values a function reads for the number of a slice. */
    public Origin(String name, Layout layout, int channel, Calibration calibration, IntFunction<Pixels> pixels) {
        this.name = name;
        this.layout = layout;
        this.channel = channel;
        this.calibration = calibration;
        this.pixels = pixels;
    }
}
