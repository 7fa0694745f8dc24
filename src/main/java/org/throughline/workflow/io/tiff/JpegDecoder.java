package org.throughline.workflow.io.tiff;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.PixelType;

/**
 * Decodes 8-bit JPEG inside TIFF and DICOM with the JDK. Libraries guess differently whether such a stream is YCbCr,
 * and Bio-Formats converts some twice; here the file's own tag decides.
 */
public final class JpegDecoder implements PageDecoder {
    private static final int MARKER_BYTES = 2;

    static boolean reads(TiffPage page) {
        boolean colours = page.samples == 3 && (page.photometric == TiffPage.YCBCR || !page.needsColourConversion());
        return page.compression == TiffPage.JPEG
                && page.bits == Byte.SIZE
                && !page.planar
                && (page.samples == 1 || colours);
    }

    @Override
    public Object decode(TiffPage page, int sample) throws IOException {
        WritableRaster whole =
                Raster.createBandedRaster(DataBuffer.TYPE_BYTE, page.width(), page.height(), page.samples, null);
        boolean lumaAndChroma = page.photometric == TiffPage.YCBCR;
        try (FileInput input = new FileInput(page.file())) {
            TiffDirectory directory = TiffDirectory.first(input).at(page.directoryOffset());
            byte[] tables = directory.bytes(TiffTag.JPEG_TABLES);
            int width = directory.integer(TiffTag.TILE_WIDTH, page.width());
            int height = directory.integer(TiffTag.TILE_HEIGHT, page.rowsPerStrip);
            int across = (page.width() - 1) / width + 1;
            int count = across * ((page.height() - 1) / height + 1);
            if (Math.min(page.offsets.length, page.byteCounts.length) < count) {
                throw new EOFException();
            }
            // The tables are a stream of their own: drop its end marker, and the start marker of each part.
            int shared = Math.max(0, tables.length - MARKER_BYTES);
            int skipped = Math.min(shared, MARKER_BYTES);
            for (int part = 0; part < count; part++) {
                if (page.byteCounts[part] > 0) {
                    byte[] stream = Arrays.copyOf(tables, Math.toIntExact(shared + page.byteCounts[part] - skipped));
                    input.seek(page.offsets[part] + skipped);
                    input.readFully(stream, shared, stream.length - shared);
                    whole.setRect(part % across * width, part / across * height, raster(stream, lumaAndChroma));
                }
            }
        }
        if (!lumaAndChroma) {
            return page.plane(band -> PixelType.band(whole, band), sample);
        }
        PixelType.Rows packed = PixelType.packed(
                PixelType.band(whole, 0), PixelType.band(whole, 1), PixelType.band(whole, 2), page.width());
        return PixelType.RGB.plane(page.width(), page.height(), packed.mapped(JpegDecoder::toRgb));
    }

    /** The samples of a stream side by side: as stored if it is said to be YCbCr, otherwise as grey or RGB. */
    public static byte[] samples(byte[] stream, boolean lumaAndChroma) throws IOException {
        Raster raster = raster(stream, lumaAndChroma);
        return (byte[]) raster.getDataElements(0, 0, raster.getWidth(), raster.getHeight(), null);
    }

    /** From packed YCbCr to packed RGB, by JPEG's equations. */
    public static double toRgb(double packed) {
        int luma = (int) packed >> 16;
        int blue = ((int) packed >> 8 & 0xff) - 128;
        int red = ((int) packed & 0xff) - 128;
        return level(luma + 1.402 * red) << 16
                | level(luma - 0.344136 * blue - 0.714136 * red) << 8
                | level(luma + 1.772 * blue);
    }

    /** A list that receives what the reader will warn of. */
    public static List<String> warningsOf(ImageReader reader) {
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        return warnings;
    }

    public static void requireWhole(List<String> warnings) throws EOFException {
        if (warnings.stream().anyMatch(warning -> warning.matches("(?i).*(truncated|premature|bad huffman).*"))) {
            throw new EOFException();
        }
    }

    private static int level(double value) {
        return (int) Math.max(0, Math.min(255, Math.round(value)));
    }

    private static Raster raster(byte[] stream, boolean asStored) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("JPEG").next();
        List<String> warnings = warningsOf(reader);
        try (ImageInputStream input = new MemoryCacheImageInputStream(new ByteArrayInputStream(stream))) {
            reader.setInput(input, true, true);
            Raster raster =
                    asStored ? reader.readRaster(0, null) : reader.read(0).getRaster();
            requireWhole(warnings);
            return raster;
        } finally {
            reader.dispose();
        }
    }
}
