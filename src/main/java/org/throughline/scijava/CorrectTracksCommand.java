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
public final class CorrectTracksCommand extends CorrectionInputs<Correction> {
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
