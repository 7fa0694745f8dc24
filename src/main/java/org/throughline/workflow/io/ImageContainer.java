package org.throughline.workflow.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A file seen as its series: the separate images in it, such as stage positions. Most files have one. */
public interface ImageContainer extends Closeable {
    /** What the file calls each series, or an empty text. There is at least one; previews are none. */
    default List<String> seriesNames() {
        return Collections.singletonList("");
    }

    /**
     * Opens a series, counted from 0. A stack may be virtual, and then throws {@link java.io.UncheckedIOException} for
     * a plane that it cannot read. It can be read until the container is closed.
     *
     * @param limit is asked before any pixels are read, where the format tells the size first
     * @throws IOException with a message for users that names the cause but not the file
     */
    OpenImage open(int series, SizeLimit limit) throws IOException;

    /** The other files that belong to this one, such as the pixels beside a header. */
    default List<Path> companions() {
        return Collections.emptyList();
    }

    /** The file in which this one's images begin, if this one only continues them. Both give the same images. */
    default Optional<Path> firstPart() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
