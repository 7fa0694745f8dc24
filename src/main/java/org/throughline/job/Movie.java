package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.metadata.Acquisition;
import org.throughline.workflow.io.metadata.FrameTimes;
import org.throughline.workflow.io.metadata.PixelSize;
import org.throughline.workflow.io.metadata.RecordedPlane;
import org.throughline.workflow.io.opener.AcquisitionFinder;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.Ruler;

/** A stack read as a movie: frame by frame, in the values that ImageJ reports. Virtual stacks stay on disk. */
public final class Movie {
    private final Layout layout;
    private final Units units;
    private final Acquisition acquisition;
    /** As the microscope recorded them; ImageJ may show the planes as one plain stack. */
    private final Axes axes;

    private final FrameTimes times;
    private final boolean colour;
    private final List<Channel> channels = new ArrayList<>();
    private final BitSet depths;
    private final List<String> notes = new ArrayList<>();

    /**
     * Notes the image's axes, position, calibration and time stamps.
     *
     * @param slices the z positions to read, if the image has both z and time
     * @throws JobException if the image has only one time point and slice
     */
    public Movie(ImagePlus image, SliceChoice slices) {
        require(image);
        layout = new Layout(image);
        AcquisitionFinder found = new AcquisitionFinder(image);
        acquisition = found.acquisition;
        axes = acquisition.axes;
        times = found.times;
        units = new Units(found.calibration);
        colour = axes.channels == 1 && new Channel(image, layout, ChannelChoice.AUTO, "channel").isTrueColour();
        channels.addAll(JobImage.channelsOf(image, layout));
        int shown = axes.slices == layout.depth ? layout.currentZ : 1;
        depths = isTimeInSlices() ? slices.among(1, 1, "slices") : slices.among(axes.slices, shown, "slices");
        if (isTimeInSlices()) {
            notes.add("The stack has " + axes.slices + " slices and no frames, so its slices were taken as time.");
        } else if (axes.slices > 1 && slices.equals(SliceChoice.CURRENT)) {
            notes.add("Only slice " + shown + " of " + axes.slices + " was read; slices=all combines them.");
        }
        notes.addAll(found.notes);
        noteCalibration();
    }

    /** Throws {@link JobException} unless the image has several time points or slices. */
    public static void require(ImagePlus image) {
        if (image.getNSlices() * image.getNFrames() == 1) {
            throw new JobException("\"" + image.getTitle() + "\" is a single image, not a movie."
                    + (image.getNChannels() > 1 ? " If its channels are time, say so in Image > Properties." : "")
                    + " If it is a kymograph already, detect its tracks.");
        }
    }

    /** How many time points there are. */
    public int frames() {
        return axes.timePoints();
    }

    /** How many channels there are; red, green and blue are three. */
    public int channels() {
        return colour ? channels.size() : axes.channels;
    }

    /** Whether the channels are the red, green and blue of a colour image. */
    public boolean isColour() {
        return colour;
    }

    /** The chosen z positions that were taken of a channel in a frame, both from 0. Each is read in its turn. */
    public Stream<Pixels> planes(int channel, int frame) {
        return depths.stream()
                .mapToObj(z -> read(channel, index(colour ? 0 : channel, z, frame)))
                .filter(Optional::isPresent)
                .map(Optional::get);
    }

    /** Ties a ROI to a frame from 0, in all its channels and slices. False if the image does not show that frame. */
    public boolean place(Roi roi, int frame) {
        if (layout.channels == 1 && (layout.depth == 1 || layout.frames == 1)) {
            Optional<RecordedPlane> first = acquisition.plane(index(0, depths.nextSetBit(0), frame));
            first.ifPresent(plane -> layout.place(roi, 0, plane.page + 1));
            return first.isPresent();
        }
        roi.setPosition(0, isTimeInSlices() ? frame + 1 : 0, isTimeInSlices() ? 0 : frame + 1);
        return true;
    }

    /** The size of a pixel, and its unit. */
    public Ruler space() {
        return units.inSpace();
    }

    /** When the frames were taken, if they have time stamps. */
    public FrameTimes times() {
        return times;
    }

    /** The usual time from frame to frame; 1 if the movie does not tell. */
    public double interval() {
        if (times.interval() > 0) {
            return times.interval();
        }
        return hasInterval() ? units.calibration.frameInterval : isDepthTime() ? units.calibration.pixelDepth : 1;
    }

    /** The unit of {@link #interval()}. */
    public String timeUnit() {
        if (times.interval() > 0) {
            return FrameTimes.UNIT;
        }
        return hasInterval()
                ? units.calibration.getTimeUnit()
                : isDepthTime() ? units.calibration.getZUnit() : Units.FRAME;
    }

    /** What the user should know about how the stack is read. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    private void noteCalibration() {
        if (timeUnit().equals(Units.FRAME)) {
            notes.add("The movie has no frame interval, so time counts in frames. Set it in Image > Properties, or give"
                    + " row-time when you trace the kymograph.");
        }
        String advice = " Set it in Image > Properties, or give pixel-size when you trace the kymograph.";
        if (space().space().equals(Ruler.PIXEL)) {
            notes.add("The movie has no pixel size, so lengths count in pixels." + advice);
        } else if (PixelSize.isOneMicrometre(units.calibration)
                || space().space().startsWith("inch")) {
            notes.add(
                    "Warning: programs that know no pixel size often write exactly 1 \u00b5m, or one in inches, as this"
                            + " movie has." + advice);
        }
    }

    private Optional<Pixels> read(int channel, int index) {
        return acquisition
                .plane(index)
                .map(plane -> channels.get(colour ? channel : plane.page % layout.channels)
                        .values(layout.sliceOf(plane.page + 1)))
                .filter(pixels -> !acquisition.isDoubtful(index) || !isBlank(pixels));
    }

    private static boolean isBlank(Pixels pixels) {
        return IntStream.range(0, pixels.width() * pixels.height())
                .allMatch(i -> pixels.value(i % pixels.width(), i / pixels.width()) == pixels.value(0, 0));
    }

    /** Only z counts from 1. */
    private int index(int channel, int z, int frame) {
        return isTimeInSlices() ? axes.index(channel, frame, 0) : axes.index(channel, z - 1, frame);
    }

    private boolean isTimeInSlices() {
        return axes.frames == 1;
    }

    private boolean hasInterval() {
        return units.calibration.frameInterval > 0 && Double.isFinite(units.calibration.frameInterval);
    }

    private boolean isDepthTime() {
        return isTimeInSlices() && units.isDepthTime();
    }
}
