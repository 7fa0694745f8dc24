package org.throughline.io;

import java.io.IOException;

/** Decodes the frames of DICOM files that are compressed as JPEG or JPEG 2000. */
interface FrameDecoder {
    FrameDecoder NONE = (frame, jpeg2000) -> {
        throw new UnsupportedImageException("This DICOM file is compressed as JPEG" + (jpeg2000 ? " 2000" : "")
                + "; gdcmconv --raw writes an uncompressed copy.");
    };

    /** The stored values, little-endian; colours as red, green and blue side by side. */
    byte[] decode(byte[] frame, boolean jpeg2000) throws IOException;
}
