package org.throughline.imagej.correct;

import ij.ImagePlus;
import ij.plugin.PlugIn;
import java.awt.EventQueue;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.CommandException;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.Tool;
import org.throughline.job.DrawnCurves;

/** {@code Correct Tracks...}: opens the panel or, from a macro, makes one correction. */
public final class CorrectTracks implements PlugIn {
    static final String TITLE = "Correct Tracks";

    @Override
    public void run(String unused) {
        Failures.guard(() -> {
            Recording recording = Recording.takeOver(TITLE + "...", true);
            ImagePlus image = Tool.currentImage();
            if (MacroCall.wantsDialog()) {
                open(image);
            } else {
                Correction correction = Correction.OPTIONS.fromMacro();
                correction.applyTo(image);
                recording.write(Correction.OPTIONS.format(correction));
            }
        });
    }

    /** Opens the panel for an image, in place of any other, and returns at once. */
    public static void open(ImagePlus image) {
        if (image.getCanvas() == null) {
            throw new CommandException(
                    "\"" + image.getTitle() + "\" has no window to click in. Give the options action and at.");
        }
        CurveStore store = new CurveStore(image);
        DrawnCurves curves = store.curves();
        store.showIdentities(curves);
        String noun = CurveEditor.of(curves).noun;
        EventQueue.invokeLater(() -> CorrectionPanel.open(image, noun));
    }
}
