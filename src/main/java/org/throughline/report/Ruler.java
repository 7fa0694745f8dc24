package org.throughline.report;

import java.util.Optional;
import org.throughline.measure.Scale;

/** A scale with the names of its units. */
public final class Ruler {
    /** The unit of an image without calibration. */
    public static final String PIXEL = "pixel";

    private static final double PAUSE_PIXELS_PER_ROW = 0.05;

    final Scale scale;
    final String space;
    final String time;
    private final Optional<Double> pauseSpeed;

    /** A ruler on which motion below a speed is a pause; if that is empty, below a small part of a pixel a row. */
    public Ruler(Scale scale, String space, String time, Optional<Double> pauseSpeed) {
        this.scale = scale;
        this.space = space;
        this.time = time;
        this.pauseSpeed = pauseSpeed;
    }

    /** The unit of lengths along curves. */
    String length() {
        return scale.isKymograph() ? PIXEL : space;
    }

    double pauseSpeed() {
        return pauseSpeed.orElse(PAUSE_PIXELS_PER_ROW * scale.step() / scale.along(scale.timeAxis()));
    }
}
