package org.throughline.workflow.io.metadata;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.workflow.io.Axes;

/** The planes of one image as a microscope recorded them, with the calibration that it was set to. */
public final class Acquisition {
    private static final String PROPERTY = "throughline.acquisition";

    /** With fewer planes than one in so many of its hyperstack's, the metadata are damaged. */
    private static final int SPARSEST = 100;

    public final Axes axes;

    /** In ImageJ's order; null where a plane is missing. */
    private final RecordedPlane[] planes;
    /** The pixel's size, and the interval that was asked for. */
    private final Calibration nominal;

    private final boolean stamped;

    private Acquisition(Axes axes, RecordedPlane[] planes, Calibration nominal) {
        this.axes = axes;
        this.planes = planes;
        this.nominal = nominal;
        stamped = Arrays.stream(planes).anyMatch(plane -> plane != null && plane.isStamped());
    }

    /**
     * The least hyperstack that holds these planes: the channels and slices that occur, and the frames from first to
     * last. Empty if there are no planes, or they make no hyperstack.
     */
    public static Optional<Acquisition> of(List<RecordedPlane> recorded, Calibration nominal) {
        int[] channels = recorded.stream()
                .mapToInt(plane -> plane.channel)
                .distinct()
                .sorted()
                .toArray();
        int[] slices = recorded.stream()
                .mapToInt(plane -> plane.slice)
                .distinct()
                .sorted()
                .toArray();
        IntSummaryStatistics frames =
                recorded.stream().mapToInt(plane -> plane.frame).summaryStatistics();
        double span = (double) frames.getMax() - frames.getMin() + 1;
        if (recorded.isEmpty() || span * channels.length * slices.length > (double) SPARSEST * recorded.size()) {
            return Optional.empty();
        }
        Axes axes = new Axes(channels.length, slices.length, (int) span);
        RecordedPlane[] planes = new RecordedPlane[axes.pages()];
        for (RecordedPlane plane : recorded) {
            int channel = Arrays.binarySearch(channels, plane.channel);
            planes[axes.index(channel, Arrays.binarySearch(slices, plane.slice), plane.frame - frames.getMin())] =
                    plane;
        }
        return Optional.of(new Acquisition(axes, planes, nominal));
    }

    /** A stack in ImageJ's order, whatever pages its planes name. */
    public static Acquisition of(Axes axes, Lookup lookup, Calibration nominal) {
        RecordedPlane[] planes = new RecordedPlane[axes.pages()];
        for (int i = 0; i < planes.length; i++) {
            RecordedPlane plane =
                    lookup.plane(i % axes.channels, i / axes.channels % axes.slices, i / axes.channels / axes.slices);
            planes[i] = plane == null ? null : plane.storedIn("", i);
        }
        return new Acquisition(axes, planes, nominal);
    }

    /** Gives the plane at a position, or null. */
    public interface Lookup {
        /** All count from 0. */
        RecordedPlane plane(int channel, int slice, int frame);
    }

    /** What one of our readers has attached to an image, unless the image's axes were changed since. */
    public static Optional<Acquisition> of(ImagePlus image) {
        return Optional.ofNullable(image.getProperty(PROPERTY))
                .filter(Acquisition.class::isInstance)
                .map(Acquisition.class::cast)
                .filter(attached -> attached.axes.equals(Axes.of(image)));
    }

    /** Hands this on with the image that its planes were read into. A page's samples may be several channels there. */
    public void attachTo(ImagePlus image) {
        int samples = image.getNChannels() / axes.channels;
        image.setProperty(
                PROPERTY, of(Axes.of(image), (channel, slice, frame) -> at(channel / samples, slice, frame), nominal));
    }

    /** The plane at a position, or null. */
    public RecordedPlane at(int channel, int slice, int frame) {
        return planes[axes.index(channel, slice, frame)];
    }

    /** A plane by its index in ImageJ's order; empty if it is missing. */
    public Optional<RecordedPlane> plane(int index) {
        return Optional.ofNullable(planes[index]);
    }

    /** The planes that there are. */
    public List<RecordedPlane> planes() {
        return Arrays.stream(planes).filter(Objects::nonNull).collect(Collectors.toList());
    }

    /** Whether a plane may never have been taken: readers and interrupted writers fill such with blanks. */
    public boolean isDoubtful(int index) {
        return planes[index] == null || stamped && !planes[index].isStamped();
    }

    /** Whether any plane has a time stamp. */
    public boolean isStamped() {
        return stamped;
    }

    /** The pixel's size, and the interval that was asked for, or 0. */
    public Calibration nominal() {
        return nominal.copy();
    }

    /** The times of the frames, or of the slices if there is only one frame. */
    public FrameTimes times() {
        return new FrameTimes(stamps(), axes.frames > 1 || !stamped ? nominalInterval() : 0);
    }

    /** The interval that was asked for in seconds, or 0. */
    public double nominalInterval() {
        return nominal.frameInterval * PhysicalUnits.seconds(nominal.getTimeUnit());
    }

    /** Overrides what a file's other tags say, where the microscope says more. */
    public void calibrate(Calibration calibration) {
        PixelSize.copy(nominal, calibration);
        if (axes.frames > 1 && stamped || nominal.frameInterval > 0) {
            calibration.frameInterval = axes.frames > 1 ? times().interval() : nominal.frameInterval;
            calibration.setTimeUnit(axes.frames > 1 ? FrameTimes.UNIT : nominal.getTimeUnit());
        }
    }

    /** What of the axes that were planned is not here. */
    public List<String> shortfall(Axes planned) {
        List<String> parts = new ArrayList<>();
        int[] here = {axes.channels, axes.slices, axes.frames, planes().size()};
        int[] all = {planned.channels, planned.slices, planned.frames, planes.length};
        for (int i = 0; i < here.length; i++) {
            if (here[i] < all[i]) {
                parts.add(here[i] + " of " + all[i] + " " + "channels slices frames planes".split(" ")[i]);
            }
        }
        return parts.isEmpty()
                ? Collections.emptyList()
                : Collections.singletonList("Only " + String.join(" and ", parts) + " of the acquisition are here.");
    }

    /** Whether it makes no difference to any measurement which of two acquisitions an image is. */
    public boolean isEquivalent(Acquisition other) {
        return axes.equals(other.axes)
                && nominal.pixelWidth == other.nominal.pixelWidth
                && nominal.getUnit().equals(other.nominal.getUnit())
                && IntStream.range(0, planes.length)
                        .allMatch(i -> plane(i).map(at -> at.page)
                                .equals(other.plane(i).map(at -> at.page)))
                && times().isLike(other.times());
    }

    /** Those of the channel and slice that has the most, since the others are taken a little later. */
    public double[] stamps() {
        int count = axes.timePoints();
        int stride = planes.length / count;
        int best = IntStream.range(0, stride)
                .boxed()
                .max(Comparator.comparingLong(first -> IntStream.range(0, count)
                        .filter(i -> !isDoubtful(first + i * stride))
                        .count()))
                .orElse(0);
        double[] stamps = new double[count];
        Arrays.setAll(stamps, i -> plane(best + i * stride).map(at -> at.time).orElse(Double.NaN));
        double exposure = plane(best).map(at -> at.exposure).orElse(Double.NaN);
        // A program that fetches a camera's frames in bunches stamps them closer than they can have been taken.
        boolean plausible = exposure * (count - 1) < 2 * (stamps[count - 1] - stamps[0]);
        for (int i = 1; plausible && i < count; i++) {
            stamps[i] = Math.abs(stamps[i] - stamps[i - 1]) < exposure / 2 ? stamps[i - 1] : stamps[i];
        }
        return stamps;
    }
}
