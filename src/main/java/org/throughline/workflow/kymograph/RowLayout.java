package org.throughline.workflow.kymograph;

import java.util.Arrays;
import org.throughline.workflow.io.metadata.FrameTimes;
import org.throughline.workflow.io.metadata.KymographInfo;

/** Which row shows each frame. Missing frames leave empty rows, so that a steady particle's track stays straight. */
final class RowLayout {
    /** No track outlasts so long a break, and one of hours should not fill the image. */
    private static final int MOST_EMPTY = 200;

    private final FrameTimes times;
    private final int[] rows;

    RowLayout(FrameTimes times, int frames) {
        this.times = times;
        rows = new int[frames];
        for (int frame = 1; frame < frames; frame++) {
            rows[frame] = rows[frame - 1] + 1 + Math.min(MOST_EMPTY, times.missingBefore(frame));
        }
    }

    int rowOf(int frame) {
        return rows[frame];
    }

    int height() {
        return rows[rows.length - 1] + 1;
    }

    String toInfo() {
        if (times.isEven()) {
            return "";
        }
        double[] stamps = new double[height()];
        Arrays.fill(stamps, Double.NaN);
        for (int frame = 0; frame < rows.length; frame++) {
            stamps[rows[frame]] = times.time(frame);
        }
        return KymographInfo.entries(stamps, times.interval());
    }
}
