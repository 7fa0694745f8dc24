package org.throughline.workflow.io.metadata;

/** One recorded plane: its place in the hyperstack, where it is stored, and when it was taken. All count from 0. */
public final class RecordedPlane {
    /** The name of the file that holds it; empty for the one that was opened. */
    public final String file;

    public final int page;

    final int channel;
    final int slice;
    final int frame;
    /** In seconds from any origin; NaN if the plane has no stamp. */
    final double time;
    /** In seconds; NaN if unknown. */
    final double exposure;

    /** A plane without a time stamp, in the file that was opened. */
    public RecordedPlane(int channel, int slice, int frame, int page) {
        this(channel, slice, frame, "", page, Double.NaN, Double.NaN);
    }

    private RecordedPlane(int channel, int slice, int frame, String file, int page, double time, double exposure) {
        this.channel = channel;
        this.slice = slice;
        this.frame = frame;
        this.file = file;
        this.page = page;
        this.time = time;
        this.exposure = exposure;
    }

    /** The same plane, stored elsewhere. */
    public RecordedPlane storedIn(String otherFile, int otherPage) {
        return new RecordedPlane(channel, slice, frame, otherFile, otherPage, time, exposure);
    }

    /** The same plane with a time stamp and an exposure, in seconds. */
    public RecordedPlane takenAt(double stamp, double exposed) {
        return new RecordedPlane(channel, slice, frame, file, page, stamp, exposed);
    }

    boolean isStamped() {
        return Double.isFinite(time);
    }
}
