package org.throughline.io;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** An image from a file, with what the user should know about how it was read. */
public final class OpenImage implements AutoCloseable {
    private final ImagePlus image;
    private final List<String> notes;

    OpenImage(ImagePlus image, List<String> notes) {
        this.image = image;
        this.notes = Collections.unmodifiableList(new ArrayList<>(notes));
    }

    OpenImage(ImagePlus image) {
        this(image, Collections.emptyList());
    }

    /** The image, with its axes and calibration. */
    public ImagePlus image() {
        return image;
    }

    /** Sentences for the user. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public void close() {
        image.close();
    }
}
