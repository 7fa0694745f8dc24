package org.throughline.scijava;

import ij.measure.ResultsTable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.correct.MeasureCurves;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.JobResult;
import org.throughline.job.Table;

/** Does what {@code Measure Curves} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Measure Curves (SciJava)...")
public final class MeasureCurvesCommand extends MeasureInputs<ToolSettings> {
    @Parameter(type = ItemIO.OUTPUT, description = "A row for each curve.")
    private ResultsTable table;

    @Parameter(type = ItemIO.OUTPUT, description = "Everything else: notes, other tables, plots and images.")
    private JobResult result;

    /** For SciJava, which injects the context. */
    public MeasureCurvesCommand() {
        super(MeasureCurves.OPTIONS);
    }

    @Override
    ToolSettings ask() {
        chosenImage();
        return MeasureCurves.ask();
    }

    @Override
    void run(ToolSettings settings) {
        result = MeasureCurves.measure(chosenImage(), settings);
        table = result.table(Table.CURVES);
    }
}
