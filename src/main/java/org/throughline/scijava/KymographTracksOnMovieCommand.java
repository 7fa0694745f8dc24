package org.throughline.scijava;

import ij.measure.ResultsTable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.kymograph.TracksOnMovie;

/** Does what {@code Show Tracks on Movie} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Show Tracks on Movie (SciJava)...")
public final class KymographTracksOnMovieCommand extends MovieInputs<String> {
    @Parameter(type = ItemIO.OUTPUT, description = "A row for each track in each frame, with its position in pixels.")
    private ResultsTable table;

    /** For SciJava, which injects the context. */
    public KymographTracksOnMovieCommand() {
        super(TracksOnMovie.OPTIONS);
    }

    @Override
    String ask() {
        return TracksOnMovie.OPTIONS.defaults();
    }

    @Override
    void run(String title) {
        table = TracksOnMovie.show(chosenImage(), title);
    }
}
