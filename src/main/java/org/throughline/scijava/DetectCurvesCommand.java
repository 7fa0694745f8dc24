package org.throughline.scijava;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.run.Tool;

/** Does what {@code Detect Curves...} does. Under the same label it would displace that menu entry. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Detect Curves (SciJava)...")
public final class DetectCurvesCommand extends ToolCommand {
    /** For SciJava, which injects the context. */
    public DetectCurvesCommand() {
        super(Tool.DETECT);
    }
}
