package org.throughline.imagej.macro;

import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;

/**
 * Writes one run of a command to the macro recorder. ImageJ's own recording escapes no quotes or backslashes in values,
 * and forgets a command when another one runs while its dialog is open.
 */
public final class Recording {
    private final String command;
    private final boolean takesImage;
    private final boolean wanted;

    private Recording(String command, boolean takesImage, boolean wanted) {
        this.command = command;
        this.takesImage = takesImage;
        this.wanted = wanted;
    }

    /** Takes the recording of the running command over from ImageJ. */
    public static Recording takeOver(String command, boolean takesImage) {
        boolean inMacro = Thread.currentThread().getName().startsWith("Run$_");
        boolean wanted = !inMacro || Recorder.recordInMacros;
        if (wanted) {
            Recorder.disableCommandRecording();
        }
        return new Recording(command, takesImage, wanted);
    }

    /** Records the command with these options, if the recorder is on. */
    public void write(String options) {
        if (wanted && Recorder.record) {
            String call = !Recorder.scriptMode() ? "run(" : takesImage ? "IJ.run(imp, " : "IJ.run(";
            Recorder.recordString(call + literal(command) + ", " + literal(options) + ");\n");
        }
    }

    /** Records a return to the command's image, if the user went to another one while the dialog was open. */
    public void returnTo(ImagePlus image) {
        if (wanted && Recorder.record && WindowManager.getCurrentImage() != image) {
            String call = Recorder.scriptMode() ? "imp = WindowManager.getImage(" : "selectImage(";
            Recorder.recordString(call + literal(image.getTitle()) + ");\n");
        }
    }

    /** The text as a string literal that macros, JavaScript, BeanShell, Python and Java all read alike. */
    static String literal(String text) {
        return '"' + Recorder.fixString(text) + '"';
    }
}
