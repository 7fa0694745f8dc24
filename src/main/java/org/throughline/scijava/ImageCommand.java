package org.throughline.scijava;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.ArrayList;
import java.util.List;
import org.scijava.plugin.Parameter;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.CommandException;
import org.throughline.imagej.run.Tool;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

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

    /** Reads {@code image=TITLE} too: SciJava would put the active image in the place of one that is not open. */
    @Override
    S fromMacro() {
        List<Option<S, ?>> all = new ArrayList<>(options.table().options());
        all.add(new Option<S, String>(
                "image",
                ValueType.text("a title", title -> title, title -> title),
                settings -> "",
                (settings, title) -> {
                    image = openImage(title);
                    return settings;
                },
                "The title of an open image."));
        return new OptionLine<>(new OptionTable<>(all), options.defaults()).fromMacro();
    }

    /** Stays the same when another image comes to the front while the dialog is open. */
    ImagePlus chosenImage() {
        if (image == null) {
            image = Tool.currentImage();
        }
        return image;
    }

    /** As in Fiji's other commands, what {@code getImageID} gives may stand for the title. */
    private static ImagePlus openImage(String title) {
        ImagePlus open = WindowManager.getImage(title);
        if (open == null && title.matches("-\\d{1,9}")) {
            open = WindowManager.getImage(Integer.parseInt(title));
        }
        if (open == null) {
            throw new CommandException("No open image has the title \"" + title + "\".");
        }
        return open;
    }
}
