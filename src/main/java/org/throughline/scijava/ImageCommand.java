package org.throughline.scijava;

import ij.ImagePlus;
import org.scijava.plugin.Parameter;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Tool;

/**
 * A command that works on one image: the one given, or else the active one.
 *
 * @param <S> the settings
 */
public abstract class ImageCommand<S> extends OptionCommand<S> {
    @Parameter(required = false, persist = false, label = "Image", description = "By default the active one.")
    private ImagePlus image;

    ImageCommand(OptionLine<S> options) {
        super(options);
    }

    /** Stays the same when another image comes to the front while the dialog is open. */
    ImagePlus chosenImage() {
        if (image == null) {
            image = Tool.currentImage();
        }
        return image;
    }
}
