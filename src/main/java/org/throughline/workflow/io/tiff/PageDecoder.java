package org.throughline.workflow.io.tiff;

import java.io.IOException;

/** Decodes the pixels of TIFF pages. */
public interface PageDecoder {
    /**
     * One plane of a page, as an array of the page's {@link TiffPage#type()}.
     *
     * @param sample which of a pixel's samples, from 0; always 0 for packed colours
     * @throws UnsupportedImageException for a coding that this decoder does not know
     */
    Object decode(TiffPage page, int sample) throws IOException;
}
