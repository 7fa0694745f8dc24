package org.throughline.workflow.report;

import ij.measure.Calibration;
import java.util.List;
import java.util.function.IntFunction;
import org.throughline.workflow.measure.Pixels;

/** The image and channel that curves were found in. */
public final class Origin {
    final String name;
    final Layout layout;
    final int channel;
    final Calibration calibration;
    final IntFunction<Pixels> pixels;

    /** Red, green and blue if the image has true colours, or else the values alone. */
    final IntFunction<List<? extends Pixels>> planes;
    /** The values of each channel, or of red, green and blue. */
    final IntFunction<List<Pixels>> channels;

    /** An image as tables name it, whose values a function reads for the number of a slice. */
    public Origin(
            String name,
            Layout layout,
            int channel,
            Calibration calibration,
            IntFunction<Pixels> pixels,
            IntFunction<List<? extends Pixels>> planes,
            IntFunction<List<Pixels>> channels) {
        this.name = name;
        this.layout = layout;
        this.channel = channel;
        this.calibration = calibration;
        this.pixels = pixels;
        this.planes = planes;
        this.channels = channels;
    }
}
