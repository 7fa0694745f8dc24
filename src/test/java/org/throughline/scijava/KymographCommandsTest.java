package org.throughline.scijava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.throughline.job.JobResult;
import org.throughline.job.Table;

/** Without a screen, where the overlay stands in for the ROI Manager. */
class KymographCommandsTest {
    private final Context context = new Context(CommandService.class);

    @AfterEach
    void stop() {
        context.dispose();
        ResultsTable.getResultsTable().reset();
    }

    @Test
    void aScriptGoesFromMovieToCorrectedTracks() throws Exception {
        ImagePlus movie = IJ.createImage("movie", "8-bit black", 80, 9, 40);
        for (int frame = 0; frame < 40; frame++) {
            movie.getStack().getProcessor(frame + 1).set(10 + frame, 4, 200);
        }

        ImagePlus kymograph = ((ImagePlus[]) run(MakeKymographCommand.class, "image", movie, "line", "0,4;79,4")
                        .getOutput("kymographs"))
                [0];
        run(CorrectTracksCommand.class, "image", kymograph, "action", "add", "at", "10,0;49,39");
        CommandModule split = run(CorrectTracksCommand.class, "image", kymograph, "action", "split", "at", "30,20");
        JobResult result = (JobResult) run(MeasureCurvesCommand.class, "image", kymograph, "row_time", "2")
                .getOutput("result");

        assertThat(split.getOutput("changes")).isEqualTo("Changed curve 1. Added curve 2.");
        assertThat(result.table(Table.TRACKS).getColumn("run_speed"))
                .containsExactly(new double[] {0.5, 0.5}, within(0.02));
        assertThat(run(KymographTracksOnMovieCommand.class, "image", kymograph).getCancelReason())
                .contains("\"movie\" is not open");
        assertThat(run(MakeKymographCommand.class, "image", kymograph, "line", "0,4;9,4")
                        .getCancelReason())
                .contains("single image");
    }

    private CommandModule run(Class<? extends Command> command, Object... inputs) throws Exception {
        return context.service(CommandService.class).run(command, true, inputs).get();
    }
}
