package org.throughline.workflow.io.dicom;

import java.io.IOException;
import org.throughline.workflow.io.UnsupportedImageException;

/** Decodes the frames of DICOM files that are compressed in ways that the JDK lacks. */
public interface FrameDecoder {
    FrameDecoder NONE = (frame, jpeg2000) -> {
        throw new UnsupportedImageException(
                "This DICOM file is compressed as " + (jpeg2000 ? "JPEG 2000" : "lossless or 12-bit JPEG")
                        + "; gdcmconv --raw writes an uncompressed copy.");
    };

    /** The stored values, little-endian; the samples of a pixel side by side. */
    byte[] decode(byte[] frame, boolean jpeg2000) throws IOException;
}
