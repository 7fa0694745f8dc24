package org.throughline.imagej;

import ij.ImagePlus;
import ij.plugin.PlugIn;
import org.throughline.imagej.dialog.ToolDialog;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;

/** {@code Detect Curves...} and {@code Snap to Curve...}; the argument names the {@link Tool}. */
public final class TraceImage implements PlugIn {
    @Override
    public void run(String toolName) {
        Failures.guard(() -> trace(Tool.valueOf(toolName)));
    }

    private static void trace(Tool tool) {
        Recording recording = Recording.takeOver(tool.title() + "...", true);
        ImagePlus image = Tool.currentImage();
        ToolSettings settings = MacroCall.wantsDialog()
                ? ToolDialog.ask(tool, image)
                : tool.options().fromMacro();
        recording.returnTo(image);
        tool.run(image, settings);
        recording.write(tool.options().format(settings));
    }
}
