package org.throughline.workflow.io.opener;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.ImageFormat;
import org.throughline.workflow.io.metadata.Acquisition;
import org.throughline.workflow.io.metadata.FrameTimes;
import org.throughline.workflow.io.metadata.OmeDescription;
import org.throughline.workflow.io.metadata.PhysicalUnits;
import org.throughline.workflow.io.metadata.PixelSize;
import org.throughline.workflow.io.metadata.PlaneMetadata;
import org.throughline.workflow.io.metadata.RecordedPlane;
import org.throughline.workflow.io.tiff.ImageJDecoder;
import org.throughline.workflow.io.tiff.TiffFile;

/**
 * Finds what the microscope recorded of an open image. ImageJ and Fiji drop the time stamps, but leave a way to them:
 * the slices' labels, the OME-XML of Fiji's importer, or the file.
 */
public final class AcquisitionFinder {
    /** Fiji's importer labels each plane with its frame in the file, which survives a substack. */
    private static final Pattern FRAME_LABEL = Pattern.compile("\\bt:(\\d{1,9})/(\\d{1,9})");

    /** Its planes' pages are their indices in the image's stack, from 0. */
    public final Acquisition acquisition;
    /** The image's, corrected by the file where that knows better. */
    public final Calibration calibration;
    /** In seconds. The interval is 0 if no stamps were found, or the image's own interval counts. */
    public final FrameTimes times;

    public final List<String> notes = new ArrayList<>();

    private final ImagePlus image;
    private final Axes axes;
    /** Of the whole file, if the image may be only a part of it. */
    private Optional<Acquisition> source = Optional.empty();

    /** Looks for the metadata of an image. A file that cannot be read has none. */
    public AcquisitionFinder(ImagePlus image) {
        this.image = image;
        axes = Axes.of(image);
        calibration = image.getCalibration().copy();
        Optional<Acquisition> attached = Acquisition.of(image);
        if (PhysicalUnits.isPlaceholderOfMovie(calibration.pixelWidth, calibration.getUnit())) {
            PixelSize.forget(calibration);
        }
        acquisition = attached.orElseGet(this::find);
        times = chooseTimes(source.orElse(acquisition));
        notes.addAll(times.notes());
    }

    private Acquisition find() {
        Acquisition labelled = Acquisition.of(
                axes,
                (channel, slice, frame) -> new RecordedPlane(channel, slice, frame, 0)
                        .takenAt(new PlaneMetadata(label(channel, slice, frame)).time(), Double.NaN),
                new Calibration());
        FileInfo file = image.getOriginalFileInfo();
        try {
            if (file != null
                    && OmeDescription.isOme(Objects.toString(file.description, ""))
                    && !isOpenedByImageJ(file)) {
                source = imported(file.description);
                return source.map(this::byFrames).orElse(labelled);
            }
            source = file == null || file.directory == null
                    ? Optional.empty()
                    : inFile(Paths.get(file.directory, file.fileName));
        } catch (IOException | RuntimeException unreadable) {
            // The image stands, with the calibration that it shows.
            source = Optional.empty();
        }
        source.ifPresent(recorded -> correctSize(recorded.nominal()));
        return source.map(this::byPages).orElse(labelled);
    }

    private static boolean isOpenedByImageJ(FileInfo file) {
        return file.fileFormat == FileInfo.TIFF && file.directory != null;
    }

    private Optional<Acquisition> imported(String xml) throws IOException {
        List<OmeDescription> images = OmeDescription.allIn(xml);
        Object series = image.getProperty("Series");
        if (!(series instanceof Integer) && images.size() != 1) {
            notes.add("Warning: the image does not tell which series of its file it is, so no time stamps were used.");
            return Optional.empty();
        }
        OmeDescription ome = images.get(series instanceof Integer ? (Integer) series : 0);
        return Optional.of(Acquisition.of(ome.axes(1), ome::plane, ome.calibration()));
    }

    private Optional<Acquisition> inFile(Path file) throws IOException {
        if (ImageFormat.of(file) != ImageFormat.TIFF) {
            return Optional.empty();
        }
        List<Acquisition> series = new TiffFile(file, new ImageJDecoder()).acquisitions(image, notes);
        if (series.size() > 1) {
            notes.add("Warning: the image's file holds " + series.size() + " series, which ImageJ opens as one stack."
                    + " Open it with Bio-Formats, or use the command line.");
        }
        return series.size() == 1 ? Optional.of(series.get(0)) : Optional.empty();
    }

    /** ImageJ shows a file's pages as one plain stack if it cannot make out their axes. */
    private Acquisition byPages(Acquisition recorded) {
        int size = image.getStackSize();
        boolean plain = size == Math.max(axes.slices, axes.frames) && !axes.equals(recorded.axes);
        if (!plain
                || recorded.planes().stream()
                                .mapToInt(plane -> plane.page + 1)
                                .max()
                                .orElse(0)
                        != size) {
            return byFrames(recorded);
        }
        if (recorded.axes.timePoints() < size) {
            notes.add("The stack was read as its file says: " + recorded.axes.channels + " x " + recorded.axes.slices
                    + " x " + recorded.axes.frames + " channels, slices and frames.");
        }
        return recorded;
    }

    /** The image keeps its own axes, and each of its time points gets the stamp of one in the file. */
    private Acquisition byFrames(Acquisition recorded) {
        double[] stamps = recorded.stamps();
        boolean same = axes.equals(recorded.axes);
        return Acquisition.of(
                axes,
                (channel, slice, frame) -> {
                    Matcher label = FRAME_LABEL.matcher(label(channel, slice, frame));
                    int point = label.find() && Integer.parseInt(label.group(2)) == stamps.length
                            ? Integer.parseInt(label.group(1)) - 1
                            : axes.timePoints() != stamps.length ? -1 : axes.frames > 1 ? frame : slice;
                    boolean known = point >= 0
                            && point < stamps.length
                            && !(same && recorded.isDoubtful(axes.index(channel, slice, frame)));
                    return new RecordedPlane(channel, slice, frame, 0)
                            .takenAt(known ? stamps[point] : Double.NaN, Double.NaN);
                },
                recorded.nominal());
    }

    private String label(int channel, int slice, int frame) {
        return Objects.toString(image.getImageStack().getSliceLabel(axes.index(channel, slice, frame) + 1), "");
    }

    /** ImageJ reads only the resolution tags, and takes their placeholders for sizes. */
    private void correctSize(Calibration recorded) {
        if (!calibration.scaled() || PixelSize.isOneMicrometre(calibration) && !recorded.scaled()) {
            PixelSize.forget(calibration);
            PixelSize.copy(recorded, calibration);
        }
    }

    /** The stamps win over an interval that a program took from the file, but not over one that the user set. */
    private FrameTimes chooseTimes(Acquisition whole) {
        FrameTimes stamped = acquisition.times();
        double shown = calibration.frameInterval * PhysicalUnits.seconds(calibration.getTimeUnit());
        FrameTimes inFile = whole.times();
        int last = whole.axes.timePoints() - 1;
        boolean fromFile = !(shown > 0)
                || isNear(shown, whole.nominalInterval())
                || isNear(shown, inFile.interval())
                || isNear(shown, stamped.interval())
                // ImageJ multiplies the interval when it keeps every so many frames.
                || isNear(shown, whole.nominalInterval() * stamped.interval() / inFile.interval())
                || isNear(shown, inFile.time(last) / last);
        if (!fromFile) {
            if (whole.isStamped() && inFile.interval() > 0) {
                notes.add("Warning: the time stamps are " + FrameTimes.inWords(inFile.interval())
                        + " apart, but the frame" + " interval was changed to " + FrameTimes.inWords(shown)
                        + ", which counts. Set it to 0 to use the stamps.");
            }
            return FrameTimes.even(acquisition.axes.timePoints(), 0);
        }
        if (whole.isStamped()) {
            calibration.frameInterval = 0;
        }
        if (whole.isStamped() && !acquisition.isStamped()) {
            int points = acquisition.axes.timePoints();
            notes.add("Warning: the file has time stamps for " + (last + 1) + " frames, but the image has " + points
                    + (points > last
                            ? ", so its time is unknown."
                            : ". They were taken to follow each other at the stamps' usual step."));
            return FrameTimes.even(points, points > last ? 0 : inFile.interval());
        }
        return stamped;
    }

    private static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= FrameTimes.TOLERANCE * one;
    }
}
