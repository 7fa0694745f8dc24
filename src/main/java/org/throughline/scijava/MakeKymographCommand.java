package org.throughline.scijava;

import ij.ImagePlus;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.kymograph.MakeKymograph;
import org.throughline.workflow.kymograph.KymographSettings;

/** Does what {@code Make Kymograph...} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Make Kymograph (SciJava)...")
public final class MakeKymographCommand extends ImageCommand<KymographSettings> {
    // spotless:off CommandInputsTest writes these fields from the option table.
    @Parameter(label = "ROI file", required = false, persist = false, style = "file", description =
            "An ImageJ .roi file, or a zip of them; each line in it gives a kymograph.")
    private String roi;

    @Parameter(label = "Slices", required = false, persist = false, description =
            "The z positions to combine, in a movie that has both z and time.")
    private String slices;

    @Parameter(label = "ROI manager", required = false, persist = false, description =
            "Make a kymograph of every line in the ROI Manager, even though a line is selected.")
    private Boolean roi_manager;

    @Parameter(label = "Output folder", required = false, persist = false, style = "directory", description =
            "The folder to save the kymographs in, as TIFF.")
    private String output;

    @Parameter(label = "Width (px)", required = false, persist = false, description =
            "How far the samples spread across the line, in pixels; auto is the line's own width, or 1.")
    private String width;

    @Parameter(label = "Across", required = false, persist = false,
            choices = {"mean", "max"},
            description =
            "Take the mean or the maximum across the line, and through the chosen slices.")
    private String across;

    @Parameter(label = "Line", required = false, persist = false, description =
            "The line to sample along, in pixels, in place of the selection.")
    private String line;
    // spotless:on

    @Parameter(type = ItemIO.OUTPUT, description = "A kymograph for each line.")
    private ImagePlus[] kymographs;

    /** For SciJava, which injects the context. */
    public MakeKymographCommand() {
        super(MakeKymograph.OPTIONS);
    }

    @Override
    KymographSettings ask() {
        return MakeKymograph.ask(chosenImage());
    }

    @Override
    void run(KymographSettings settings) {
        kymographs = MakeKymograph.make(chosenImage(), settings).toArray(new ImagePlus[0]);
    }
}
