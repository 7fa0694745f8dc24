package org.throughline.workflow.io.tiff;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.throughline.workflow.io.FileInput;

/** The tag by which cameras ask viewers to turn or mirror a picture. ImageJ ignores it, so we only tell of it. */
public final class Orientation {
    private static final int APP1 = 0xffe1;
    private static final int START_OF_SCAN = 0xffda;
    private static final int EXIF = 0x45786966;
    private static final int EXIF_HEADER_BYTES = 6;

    private Orientation() {}

    static Optional<String> note(TiffDirectory directory) throws IOException {
        int orientation = directory.integer(TiffTag.ORIENTATION, 1);
        return orientation <= 1
                ? Optional.empty()
                : Optional.of("The file asks viewers to turn or mirror it (orientation " + orientation
                        + "). Like ImageJ, Throughline does not: coordinates refer to the pixels as stored.");
    }

    public static Optional<String> noteOnJpeg(Path file) throws IOException {
        try (FileInput input = new FileInput(file)) {
            input.seek(2);
            for (int marker = input.readUnsignedShort(); marker != START_OF_SCAN; marker = input.readUnsignedShort()) {
                long end = input.getStreamPosition() + input.readUnsignedShort();
                if (marker == APP1 && input.readInt() == EXIF) {
                    input.skipBytes(EXIF_HEADER_BYTES - Integer.BYTES);
                    byte[] tiff = new byte[(int) Math.max(0, end - input.getStreamPosition())];
                    input.readFully(tiff);
                    try (ImageInputStream exif = new MemoryCacheImageInputStream(new ByteArrayInputStream(tiff))) {
                        return note(TiffDirectory.first(exif));
                    }
                }
                input.seek(end);
            }
            return Optional.empty();
        } catch (EOFException damagedExif) {
            return Optional.empty();
        }
    }
}
