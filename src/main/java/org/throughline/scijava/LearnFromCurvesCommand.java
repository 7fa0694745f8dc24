package org.throughline.scijava;

import ij.ImagePlus;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.learn.LearnFromCurves;
import org.throughline.imagej.learn.LearnSettings;
import org.throughline.imagej.run.Tool;
import org.throughline.workflow.learn.Model;

/** Does what {@code Learn from Curves...} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Learn from Curves (SciJava)...")
public final class LearnFromCurvesCommand extends OptionCommand<LearnSettings> {
    @Parameter(required = false, persist = false, label = "Image", description = "By default the active one.")
    private ImagePlus image;

    // spotless:off CommandInputsTest writes these fields from the option table.
    @Parameter(label = "Channel", required = false, persist = false, description =
            "The channel in which the curves show; give the same one when the model is used.")
    private String channel;

    @Parameter(label = "Threads", required = false, persist = false, description =
            "Number of threads; the model does not depend on it.")
    private String threads;

    @Parameter(label = "Output file", required = false, persist = false, style = "file", description =
            "The file for the model.")
    private String output;

    @Parameter(label = "Examples folder", required = false, persist = false, style = "directory", description =
            "A folder of images with ROI files beside them, to learn from in place of the active image.")
    private String examples;
    // spotless:on

    @Parameter(type = ItemIO.OUTPUT, description = "The error on examples left out, and any warnings, a line each.")
    private String report;

    /** For SciJava, which injects the context. */
    public LearnFromCurvesCommand() {
        super(LearnSettings.OPTIONS);
    }

    @Override
    LearnSettings ask() {
        return LearnFromCurves.ask();
    }

    @Override
    void run(LearnSettings settings) {
        Model model = LearnFromCurves.learn(() -> image == null ? Tool.currentImage() : image, settings);
        report = String.join("\n", model.report());
    }
}
