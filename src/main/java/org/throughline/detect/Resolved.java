package org.throughline.detect;

import org.throughline.frame.Frame;
import org.throughline.geometry.Bands;

/** What {@code auto} means for the options that need no look at the image. */
final class Resolved {
    private static final double SATURATION = 0.3;

    private Resolved() {}

    static Feature feature(Settings settings) {
        if (settings.feature() != Feature.AUTO) {
            return settings.feature();
        }
        return settings.shape() == Shape.PAGE ? Feature.EDGE : Feature.BRIGHT;
    }

    static double saturation(Settings settings) {
        return settings.saturation().orElse(settings.refine() == Refinement.NONE ? 0 : SATURATION);
    }

    static int threads(Settings settings) {
        return settings.threads().orElseGet(Runtime.getRuntime()::availableProcessors);
    }

    /** The bands for settings whose links are chosen. */
    static Bands bands(Settings settings, Frame frame) {
        int links = settings.links().get();
        if (links >= frame.height()) {
            throw new DetectionException("Too many links: " + links + " need a length of " + (links + 1)
                    + " pixels along the curve, but there are " + frame.height() + ". Use at most "
                    + (frame.height() - 1) + ".");
        }
        return new Bands(frame.width(), frame.height(), links, settings.maxSlope());
    }
}
