package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.Ruler;

/** A stack read as a movie: frame by frame, in the values that ImageJ reports. Virtual stacks stay on disk. */
public final class Movie {
    private final Layout layout;
    private final Units units;
    private final boolean colour;
    private final List<Channel> channels = new ArrayList<>();
    private final BitSet depths;
    private final List<String> notes = new ArrayList<>();

    /**
     * Notes the image's axes, position and calibration.
     *
     * @param slices the z positions to read, if the image has both z and time
     * @throws JobException if the image has only one time point and slice
     */
    public Movie(ImagePlus image, SliceChoice slices) {
        require(image);
        layout = new Layout(image);
        units = new Units(image, JobSettings.defaults());
        colour = layout.channels == 1 && new Channel(image, layout, ChannelChoice.AUTO, "channel").isTrueColour();
        for (int c = 1; c <= (colour ? ChannelChoice.COLOURS.size() : layout.channels); c++) {
            channels.add(new Channel(image, layout, ChannelChoice.parse(String.valueOf(c)), "channel"));
        }
        depths =
                isTimeInSlices() ? slices.among(1, 1, "slices") : slices.among(layout.depth, layout.currentZ, "slices");
        if (isTimeInSlices()) {
            notes.add("The stack has " + layout.depth + " slices and no frames, so its slices were taken as time.");
        } else if (layout.depth > 1 && slices.equals(SliceChoice.CURRENT)) {
            notes.add("Only slice " + layout.currentZ + " of " + layout.depth + " was read; slices=all combines them.");
        }
        if (timeUnit().equals(Units.FRAME)) {
            notes.add("The movie has no frame interval, so time counts in frames. Set it in Image > Properties, or give"
                    + " row-time when you trace the kymograph.");
        }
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
        return isTimeInSlices() ? layout.depth : layout.frames;
    }

    /** How many channels there are; red, green and blue are three. */
    public int channels() {
        return channels.size();
    }

    /** Whether the channels are the red, green and blue of a colour image. */
    public boolean isColour() {
        return colour;
    }

    /** The chosen z positions of a channel in a frame, both from 0. Each is read when the stream gets to it. */
    public Stream<Pixels> planes(int channel, int frame) {
        return depths.stream().mapToObj(z -> channels.get(channel).values(slice(z, frame)));
    }

    /** Ties a ROI to a frame from 0, in all its channels and slices. */
    public void place(Roi roi, int frame) {
        if (layout.channels == 1 && (layout.depth == 1 || isTimeInSlices())) {
            layout.place(roi, 0, frame + 1);
        } else {
            roi.setPosition(0, isTimeInSlices() ? frame + 1 : 0, isTimeInSlices() ? 0 : frame + 1);
        }
    }

    /** The size of a pixel, and its unit. */
    public Ruler space() {
        return units.inSpace();
    }

    /** The time from frame to frame; 1 if the movie does not tell. */
    public double interval() {
        return hasInterval() ? units.calibration.frameInterval : isDepthTime() ? units.calibration.pixelDepth : 1;
    }

    /** The unit of {@link #interval()}. */
    public String timeUnit() {
        return hasInterval()
                ? units.calibration.getTimeUnit()
                : isDepthTime() ? units.calibration.getZUnit() : Units.FRAME;
    }

    /** What the user should know about how the stack is read. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    private int slice(int z, int frame) {
        return isTimeInSlices() ? frame + 1 : layout.slice(z, frame + 1);
    }

    private boolean isTimeInSlices() {
        return layout.frames == 1;
    }

    private boolean hasInterval() {
        return units.calibration.frameInterval > 0 && Double.isFinite(units.calibration.frameInterval);
    }

    private boolean isDepthTime() {
        return isTimeInSlices() && units.isDepthTime();
    }
}
