package org.throughline.cli;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.UnsupportedImageException;
import org.throughline.workflow.io.tiff.PageDecoder;
import org.throughline.workflow.io.tiff.TiffPage;

/** Decodes compressed, tiled and unusual TIFF pages with the TwelveMonkeys library. */
final class TwelveMonkeysDecoder implements PageDecoder {
    @Override
    public Object decode(TiffPage page, int sample) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try (FileInput input = new SinglePage(page)) {
            reader.setInput(input);
            return plane(reader, page, sample);
        } catch (IIOException failure) {
            if (String.valueOf(failure.getMessage()).matches("(?s)(Unsupported|Unknown).*")) {
                throw new UnsupportedImageException(
                        "This kind of TIFF is not supported: " + failure.getMessage() + ".");
            }
            throw failure;
        } catch (RuntimeException damage) {
            throw (IOException) new EOFException().initCause(damage);
        } finally {
            reader.dispose();
        }
    }

    private static Object plane(ImageReader reader, TiffPage page, int sample) throws IOException {
        if (page.needsColourConversion()) {
            BufferedImage colours = reader.read(0);
            int[] row = new int[page.width()];
            return PixelType.RGB.plane(page.width(), page.height(), (y, values) -> {
                colours.getRGB(0, y, row.length, 1, row, 0, row.length);
                Arrays.setAll(values, x -> row[x]);
            });
        }
        // Unlike read, readRaster neither clamps floats to 0..1 nor inverts white-is-zero.
        Raster raster = reader.readRaster(0, null);
        if (raster.getNumBands() < page.channels()) {
            throw new UnsupportedImageException(
                    "Compressed TIFF with " + page.channels() + " planar samples is not supported.");
        }
        return page.plane(band -> PixelType.band(raster, band), sample);
    }

    /**
     * Shows the library a file with only this page, since it keeps every page's tags in memory. The file's length is
     * left unknown, or it would take a well compressed mask for an attack.
     */
    private static final class SinglePage extends FileInput {
        private final byte[] firstPointer;
        private final long firstPointerAt;
        private final long nextPointerAt;

        SinglePage(TiffPage page) throws IOException {
            super(page.file());
            boolean big = page.isBigTiff();
            ByteBuffer pointer =
                    ByteBuffer.allocate(big ? Long.BYTES : Integer.BYTES).order(page.byteOrder());
            setByteOrder(page.byteOrder());
            seek(page.directoryOffset());
            long entryBytes = big ? 20 * readLong() : 12L * readUnsignedShort();
            nextPointerAt = getStreamPosition() + entryBytes;
            firstPointerAt = pointer.capacity();
            firstPointer = (big
                            ? pointer.putLong(page.directoryOffset())
                            : pointer.putInt((int) page.directoryOffset()))
                    .array();
            seek(0);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            long start = streamPos;
            int count = super.read(target, offset, length);
            for (int i = 0; firstPointer != null && i < firstPointer.length; i++) {
                patch(target, offset, count, firstPointerAt + i - start, firstPointer[i]);
                patch(target, offset, count, nextPointerAt + i - start, (byte) 0);
            }
            return count;
        }

        private static void patch(byte[] target, int offset, int count, long at, byte value) {
            if (at >= 0 && at < count) {
                target[offset + (int) at] = value;
            }
        }
    }
}
