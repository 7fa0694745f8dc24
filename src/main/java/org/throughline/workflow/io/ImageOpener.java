package org.throughline.workflow.io;

import java.io.IOException;
import java.nio.file.Path;

/** Turns files into images, without showing anything. Several threads may use it at once. */
public interface ImageOpener {
    /**
     * Finds out what a file holds.
     *
     * @throws IOException with a message for users that names the cause but not the file
     */
    ImageContainer read(Path file) throws IOException;

    /** Opens a file that must hold one series, as {@link ImageContainer#open} does. */
    default OpenImage open(Path file, SizeLimit limit) throws IOException {
        return OpenImage.onlyOneIn(read(file), limit);
    }

    /** Whether a file in a folder is an image to try. */
    default boolean takes(Path file) {
        return ImageFormat.isImage(file);
    }
}
