package org.throughline.scijava;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.run.Tool;

/** Does what {@code Snap to Curve...} does. Under the same label it would displace that menu entry. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Snap to Curve (SciJava)...")
public final class SnapToCurveCommand extends ToolCommand {
    /** For SciJava, which injects the context. */
    public SnapToCurveCommand() {
        super(Tool.SNAP);
    }
}
