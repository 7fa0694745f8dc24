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
public final class MakeKymographCommand extends KymographInputs<KymographSettings> {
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
