package org.throughline.scijava;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.learn.LearnFromCurves;
import org.throughline.workflow.examples.LearnSettings;
import org.throughline.workflow.learn.Model;

/** Does what {@code Learn from Curves...} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Learn from Curves (SciJava)...")
public final class LearnFromCurvesCommand extends LearnInputs<LearnSettings> {
    @Parameter(type = ItemIO.OUTPUT, description = "The error on examples left out, and any warnings, a line each.")
    private String report;

    /** For SciJava, which injects the context. */
    public LearnFromCurvesCommand() {
        super(LearnFromCurves.OPTIONS);
    }

    @Override
    LearnSettings ask() {
        return LearnFromCurves.ask();
    }

    @Override
    void run(LearnSettings settings) {
        Model model = LearnFromCurves.learn(this::chosenImage, settings);
        report = String.join("\n", model.report());
    }
}
