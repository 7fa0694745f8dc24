package org.throughline.workflow.io;

import java.io.IOException;

/** Refuses images that are too large to work on. */
public interface SizeLimit {
    /**
     * Returns if there is room for an image of this size.
     *
     * @param pixelBytes what the opener holds in memory: a plane if it streams, otherwise the whole image
     * @throws IOException saying how much is needed
     */
    void check(int width, int height, long pixelBytes) throws IOException;
}
