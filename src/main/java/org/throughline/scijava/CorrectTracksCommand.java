package org.throughline.scijava;

import java.util.concurrent.CancellationException;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.correct.CorrectTracks;
import org.throughline.imagej.correct.Correction;

/** Does what {@code Correct Tracks...} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Correct Tracks (SciJava)...")
public final class CorrectTracksCommand extends ImageCommand<Correction> {
    // spotless:off CommandInputsTest writes these fields from the option table.
    @Parameter(label = "Action", required = false, persist = false,
            choices = {"none", "join", "split", "delete", "add", "undo"},
            description =
            "What to do to the tracks.")
    private String action;

    @Parameter(label = "At", required = false, persist = false, description =
            "In pixels: a point to split or delete at, one on each track to join, or the ends of a track to add.")
    private String at;
    // spotless:on

    @Parameter(type = ItemIO.OUTPUT, description = "Which curves were added, changed or removed.")
    private String changes;

    /** For SciJava, which injects the context. */
    public CorrectTracksCommand() {
        super(Correction.OPTIONS);
    }

    @Override
    Correction ask() {
        CorrectTracks.open(chosenImage());
        // The panel makes and records its corrections itself.
        throw new CancellationException();
    }

    @Override
    void run(Correction correction) {
        changes = correction.applyTo(chosenImage());
    }
}
