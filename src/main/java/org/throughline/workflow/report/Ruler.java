package org.throughline.workflow.report;

import org.throughline.workflow.measure.Scale;

/** A scale with the names of its units. */
public final class Ruler {
    /** The unit of an image without calibration. */
    public static final String PIXEL = "pixel";

    /** Where the time per row of a kymograph comes from. */
    public enum TimeSource {
        /** The option row-time. */
        OPTION,
        /** The calibration of an axis, in a unit of time. */
        AXIS,
        /** The frame interval of an image that has one frame. */
        FRAME_INTERVAL,
        /** Nowhere: a row counts as one frame. */
        NONE,
        /** The time stamps of a movie's frames, which are unevenly spaced. */
        STAMPS
    }

    final Scale scale;
    final String space;
    final String time;
    final TimeSource timeSource;

    /** A ruler for an image whose axes are both space. */
    public Ruler(Scale scale, String space) {
        this(scale, space, "", TimeSource.NONE);
    }

    /** A ruler for a kymograph. */
    public Ruler(Scale scale, String space, String time, TimeSource timeSource) {
        this.scale = scale;
        this.space = space;
        this.time = time;
        this.timeSource = timeSource;
    }

    /** What a pixel stands for. */
    public Scale scale() {
        return scale;
    }

    /** The unit of space. */
    public String space() {
        return space;
    }

    /** The unit of lengths along curves. */
    String length() {
        return scale.isKymograph() ? PIXEL : space;
    }

    double rowTime() {
        return scale.along(scale.timeAxis());
    }
}
