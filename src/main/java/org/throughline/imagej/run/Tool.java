package org.throughline.imagej.run;

import ij.IJ;
import ij.ImagePlus;
import ij.Undo;
import ij.WindowManager;
import ij.gui.Roi;
import java.util.EnumSet;
import org.throughline.detect.Shape;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.job.Job;
import org.throughline.job.JobResult;
import org.throughline.job.JobSettings;
import org.throughline.job.SelectionUse;
import org.throughline.job.SliceChoice;
import org.throughline.job.Table;
import org.throughline.workflow.batch.Batch;

/** The two things that can be done to an open image. */
public enum Tool {
    /** Finds curves anywhere in the chosen slices. */
    DETECT("Detect Curves", new ToolSettings(JobSettings.defaults(), true, true, EnumSet.of(Table.CURVES))),
    /** Replaces a rough selection by the best curve near it. */
    SNAP(
            "Snap to Curve",
            new ToolSettings(
                    JobSettings.defaults()
                            .withSelection(SelectionUse.GUIDE)
                            .withSlices(SliceChoice.CURRENT)
                            .withFrames(SliceChoice.CURRENT),
                    false,
                    false,
                    EnumSet.noneOf(Table.class)));

    private final String title;
    private final OptionLine<ToolSettings> options;

    Tool(String title, ToolSettings defaults) {
        this.title = title;
        this.options = new OptionLine<>(ToolSettings.OPTIONS, defaults);
    }

    /**
     * The image that the user, or the macro on this thread, is working on.
     *
     * @throws Refusal if there is none
     */
    public static ImagePlus currentImage() {
        ImagePlus image = WindowManager.getCurrentImage();
        if (image == null) {
            throw new CommandException("No image is open. Open one, or choose Plugins > Throughline > Open Sample.");
        }
        return image;
    }

    /** The menu label without its dots. */
    public String title() {
        return title;
    }

    /** The tool's options and their defaults. */
    public OptionLine<ToolSettings> options() {
        return options;
    }

    /** The job's settings for the image's present selection: an area or a point snaps to a closed outline. */
    public JobSettings jobSettings(ImagePlus image, ToolSettings settings) {
        JobSettings job = settings.job();
        Roi selection = image.getRoi();
        boolean guidedByOption = selection == null && !job.detection().guide().isEmpty();
        if (this == DETECT || guidedByOption) {
            return job;
        }
        if (selection == null) {
            throw new CommandException("Draw a rough line along the curve, or a rough outline round the object.");
        }
        boolean encloses = !selection.isLine() && selection.getType() != Roi.ANGLE;
        return encloses && job.detection().shape() == Shape.LINE
                ? job.withDetection(job.detection().withShape(Shape.CLOSED))
                : job;
    }

    /** Searches the image, then shows the results before it writes them, so that a bad folder loses nothing. */
    public JobResult run(ImagePlus image, ToolSettings settings) {
        JobSettings jobSettings = jobSettings(image, settings);
        if (!image.lockSilently()) {
            throw new CommandException("\"" + image.getTitle() + "\" is locked: another command is working on it.");
        }
        JobResult result;
        try (StatusProgress progress = new StatusProgress(title)) {
            result = Job.of(image, jobSettings).run(progress);
        } finally {
            image.unlock();
        }
        ResultDisplay.show(image, result, settings);
        if (jobSettings.output().isPresent()) {
            IJ.showStatus(Batch.write(image, result, jobSettings).summary());
        }
        if (this == SNAP) {
            replaceSelection(image, result);
        }
        return result;
    }

    private static void replaceSelection(ImagePlus image, JobResult result) {
        int shown = image.getZ() + (image.getT() - 1) * image.getNSlices();
        result.slices().stream()
                .filter(slice -> slice.slice() == shown)
                .flatMap(slice -> slice.rois().stream())
                .findFirst()
                .ifPresent(curve -> {
                    Undo.setup(Undo.ROI, image);
                    image.setRoi(curve);
                });
    }
}
