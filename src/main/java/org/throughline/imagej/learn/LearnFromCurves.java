package org.throughline.imagej.learn;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.PlugIn;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.throughline.imagej.dialog.OptionDialog;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.CommandException;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.StatusProgress;
import org.throughline.imagej.run.Tool;
import org.throughline.workflow.examples.ExampleFiles;
import org.throughline.workflow.examples.LearnSettings;
import org.throughline.workflow.examples.RoiExamples;
import org.throughline.workflow.io.opener.ImageJOpener;
import org.throughline.workflow.learn.Example;
import org.throughline.workflow.learn.Model;

/** {@code Learn from Curves...} */
public final class LearnFromCurves implements PlugIn {
    /** The options, with their defaults. */
    public static final OptionLine<LearnSettings> OPTIONS =
            new OptionLine<>(LearnSettings.options(), LearnSettings.defaults());

    private static final String TITLE = "Learn from Curves";
    private static final String HELP = "<h2>Learn from Curves</h2>"
            + "Learns from the lines in the ROI Manager how to find such curves in other images. Trace every curve that"
            + " you want, from end to end, or correct what Detect Curves found. Each slice with lines is an example;"
            + " three or more tell how well it will do. For separate images, save each one's ROIs beside it and choose"
            + " their folder as <b>examples</b>."
            + "<p>Then give the file as <b>model</b> to Detect Curves or Process Folder.";

    @Override
    public void run(String unused) {
        Failures.guard(() -> {
            Recording recording = Recording.takeOver(TITLE + "...", false);
            LearnSettings settings = MacroCall.wantsDialog() ? ask() : OPTIONS.fromMacro();
            learn(Tool::currentImage, settings);
            recording.write(OPTIONS.format(settings));
        });
    }

    /** Shows the dialog. */
    public static LearnSettings ask() {
        return new OptionDialog<>(TITLE, OPTIONS, "output examples channel", LearnSettings::output, HELP)
                .ask("learn", "examples", "channel");
    }

    /** Learns from an image's curves, or from the folder that the settings name, and reports in the Log. */
    public static Model learn(Supplier<ImagePlus> image, LearnSettings settings) {
        settings.output();
        Consumer<String> log = message -> IJ.log(TITLE + ": " + message);
        List<Example> examples = settings.examples()
                .map(folder -> new ExampleFiles(Collections.singletonList(folder), new ImageJOpener())
                        .withRoiFiles(settings, log))
                .orElseGet(() -> drawnOn(image.get(), settings, log));
        try (StatusProgress progress = new StatusProgress(TITLE)) {
            return settings.learn(examples, progress, log);
        }
    }

    /** Without a screen there is no ROI Manager, and the overlay or the selection holds the lines. */
    private static List<Example> drawnOn(ImagePlus image, LearnSettings settings, Consumer<String> log) {
        RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance();
        Roi[] rois = manager != null && manager.getCount() > 0
                ? manager.getRoisAsArray()
                : image.getOverlay() != null ? image.getOverlay().toArray() : new Roi[] {image.getRoi()};
        List<Example> examples = RoiExamples.of(
                image, Arrays.stream(rois).filter(Objects::nonNull).collect(Collectors.toList()), settings, log);
        if (examples.isEmpty()) {
            throw new CommandException("There is no line to learn from. Trace each curve that you want in \""
                    + image.getTitle() + "\" with a line tool, and add it to the ROI Manager.");
        }
        return examples;
    }
}
