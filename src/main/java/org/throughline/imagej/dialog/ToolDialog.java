package org.throughline.imagej.dialog;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.JobSettings;

/** The dialog of a tool that works on an open image. */
public final class ToolDialog {
    private static final String SUGGESTION = "throughline.suggestion";
    private static final List<String> OF_ONE_IMAGE =
            Arrays.asList("channel", "measure-channel", "slices", "frames", "output");
    private static final String SNAP_MAIN = "feature distance";
    private static final String DETECT_HELP = "<h2>Detect Curves</h2>"
            + "Finds the curves with the most evidence along them, and bridges their gaps."
            + "<ol><li>Say what you are tracing, and check the preview. Dashed stretches have little evidence"
            + " of their own."
            + "<li>If it finds something else, say what yours <b>looks like</b> and which <b>direction</b> it runs in."
            + "<li>If it takes the wrong way, click on the right one with the multi-point tool, or draw an area"
            + " to search in."
            + "<li>For tracks and filaments, the sliders drop the dim, short or slow ones, which turn faint."
            + " <b>Max gap</b> parts those that are joined across a dark stretch."
            + "<li>If it cuts corners, raise <b>links</b> or <b>max bend</b> under More. If it follows noise, lower"
            + " them.</ol>";
    private static final String SNAP_HELP = "<h2>Snap to Curve</h2>"
            + "Replaces a rough selection by the best curve within <b>distance</b> of it. A line of any shape gives a"
            + " line. An area, or one point inside an object, gives a closed outline. You can redraw the selection"
            + " while the dialog is open. Edit &gt; Undo brings the rough one back.";

    private ToolDialog() {}

    /** Makes the dialog of {@link Tool#DETECT} start with these settings on this image, until it is accepted once. */
    public static void suggest(ImagePlus image, JobSettings job) {
        OptionLine<ToolSettings> options = Tool.DETECT.options();
        ToolSettings withTables = Task.of(JobSettings.options(), job).applyTo(options, options.defaults());
        image.setProperty(SUGGESTION, withTables.withJob(job));
    }

    /**
     * Asks for settings, with a preview on the image, and remembers them.
     *
     * @throws java.util.concurrent.CancellationException if the user cancels or closes the image
     */
    public static ToolSettings ask(Tool tool, ImagePlus image) {
        RememberedSettings<ToolSettings> remembered = remembered(tool);
        Object suggestion = tool == Tool.DETECT ? image.getProperty(SUGGESTION) : null;
        ToolSettings initial = suggestion instanceof ToolSettings ? (ToolSettings) suggestion : remembered.load();
        ToolSettings settings = SettingsDialog.ask(() -> build(tool, image), initial, image.getWindow());
        if (suggestion != null) {
            image.setProperty(SUGGESTION, null);
        }
        remembered.store(settings);
        return settings;
    }

    static RememberedSettings<ToolSettings> remembered(Tool tool) {
        return new RememberedSettings<>(tool.name().toLowerCase(Locale.ROOT), tool.options(), OF_ONE_IMAGE);
    }

    private static SettingsDialog<ToolSettings> build(Tool tool, ImagePlus image) {
        SettingsDialog<ToolSettings> dialog = new SettingsDialog<>(new OptionDialog<>(
                tool.title(),
                tool.options(),
                tool == Tool.DETECT ? OptionDialog.SEARCH : SNAP_MAIN,
                settings -> settings.job().validate(),
                tool == Tool.DETECT ? DETECT_HELP : SNAP_HELP));
        Preview.attach(image, tool, dialog);
        return dialog;
    }
}
