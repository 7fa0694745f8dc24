package org.throughline.io;

import java.io.IOException;
import java.nio.file.Path;

/** Turns a file into an image, without showing anything. */
public interface ImageOpener {
    /**
     * Opens a file. A stack may be virtual, and then throws {@link java.io.UncheckedIOException} for a plane that it
     * cannot read.
     *
     * @param limit is asked before any pixels are read, where the format tells the size first
     * @throws IOException with a message for users that names the cause but not the file
     */
    OpenImage open(Path file, SizeLimit limit) throws IOException;
}
