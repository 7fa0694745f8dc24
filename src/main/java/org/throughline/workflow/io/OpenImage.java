package org.throughline.workflow.io;

import ij.ImagePlus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** An image from a file, with what the user should know about how it was read. */
public final class OpenImage implements AutoCloseable {
    private final ImagePlus image;
    private final List<String> notes;
    private Runnable afterClosing = () -> {};

    public OpenImage(ImagePlus image, List<String> notes) {
        this.image = image;
        this.notes = Collections.unmodifiableList(new ArrayList<>(notes));
    }

    public OpenImage(ImagePlus image) {
        this(image, Collections.emptyList());
    }

    /** The one series of a container, which is closed with it. */
    public static OpenImage onlyOneIn(ImageContainer container, SizeLimit limit) throws IOException {
        try {
            int count = container.seriesNames().size();
            if (count > 1) {
                throw new IOException(
                        "This file holds " + count + " separate images (series). Save the one you mean in Fiji.");
            }
            OpenImage only = container.open(0, limit);
            Runnable earlier = only.afterClosing;
            only.afterClosing = () -> {
                earlier.run();
                container.close();
            };
            return only;
        } catch (IOException | RuntimeException | Error refused) {
            container.close();
            throw refused;
        }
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
        afterClosing.run();
    }
}
