package org.throughline.workflow.io.tiff;

import ij.io.FileInfo;
import ij.io.ImageReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.UnsupportedImageException;

/** ImageJ's own decoder of TIFF pages, kept to the codings that it gets right. */
public final class ImageJDecoder implements PageDecoder {
    private static final int UNKNOWN = -1;
    private static final int SHORTS_AT_ONCE = 1 << 15;

    /** Whether the page is a plain run of bytes, which ImageJ reads as well as any library and starts on faster. */
    static boolean isPlain(TiffPage page) {
        TiffPage plane = page.only(0);
        return plane.isContiguous() && fileType(plane) != UNKNOWN && !plane.reversedBits;
    }

    @Override
    public Object decode(TiffPage whole, int sample) throws IOException {
        TiffPage page = whole.only(sample);
        FileInfo info = describe(page);
        if (page.isContiguous() && info.fileType == FileInfo.GRAY16_UNSIGNED) {
            return shorts(page);
        }
        Object pixels;
        try (InputStream input = open(page)) {
            StrictReader reader = new StrictReader(info);
            pixels = reader.readPixels(input);
            if (reader.unpacked > 0 && reader.unpacked < page.rowBytes() * page.height()) {
                throw new EOFException();
            }
        }
        if (pixels == null) {
            throw new EOFException();
        }
        if (pixels instanceof byte[] && page.type() == PixelType.SIGNED_16) {
            byte[] bytes = (byte[]) pixels;
            return PixelType.SIGNED_16.plane(
                    info.width, info.height, (y, row) -> Arrays.setAll(row, x -> bytes[y * row.length + x]));
        }
        return pixels instanceof Object[] ? ((Object[]) pixels)[sample] : pixels;
    }

    /** The usual page of a camera, which ImageJ would put together byte by byte. */
    private static short[] shorts(TiffPage page) throws IOException {
        short[] pixels = new short[page.width() * page.height()];
        byte[] bytes = new byte[Short.BYTES * Math.min(pixels.length, SHORTS_AT_ONCE)];
        try (DataInputStream file = new DataInputStream(open(page))) {
            for (int done = 0, count; done < pixels.length; done += count) {
                count = Math.min(pixels.length - done, SHORTS_AT_ONCE);
                file.readFully(bytes, 0, Short.BYTES * count);
                ByteBuffer.wrap(bytes).order(page.byteOrder()).asShortBuffer().get(pixels, done, count);
            }
        }
        return pixels;
    }

    /** Skips by itself: ImageJ gives up on far offsets after a few tries. */
    private static InputStream open(TiffPage page) throws IOException {
        InputStream input = Files.newInputStream(page.file());
        try {
            if (input.skip(page.offsets[0]) != page.offsets[0]) {
                throw new EOFException();
            }
            return input;
        } catch (IOException fault) {
            input.close();
            throw fault;
        }
    }

    private static FileInfo describe(TiffPage page) throws UnsupportedImageException {
        FileInfo info = new FileInfo();
        info.width = page.width();
        info.height = page.height();
        info.samplesPerPixel = page.samples;
        info.intelByteOrder = page.byteOrder() == ByteOrder.LITTLE_ENDIAN;
        info.fileType = fileType(page);
        info.compression = compression(page);
        if (page.tiled) {
            throw new UnsupportedImageException("ImageJ cannot read tiled TIFF.");
        }
        if (info.fileType == UNKNOWN || page.reversedBits) {
            throw new UnsupportedImageException("ImageJ cannot read this kind of TIFF pixel (" + page.samples + " x "
                    + page.bits + " bits, colour model " + page.photometric + (page.planar ? ", planar)." : ")."));
        }
        if (!page.isContiguous()) {
            addStrips(page, info);
        } else if (info.fileType == FileInfo.RGB48) {
            info.stripOffsets = new int[1];
        }
        return info;
    }

    private static void addStrips(TiffPage page, FileInfo info) throws UnsupportedImageException {
        boolean ascending = true;
        for (int strip = 1; strip < page.offsets.length; strip++) {
            ascending &= page.offsets[strip] > page.offsets[strip - 1];
        }
        if (info.compression == UNKNOWN
                || page.bits == 1
                || page.bits == Long.SIZE
                || !ascending
                || page.byteCounts.length != page.offsets.length
                || page.offsets[page.offsets.length - 1] > Integer.MAX_VALUE) {
            throw new UnsupportedImageException("ImageJ cannot read TIFF strips coded like these (compression "
                    + page.compression + ", predictor " + page.predictor + ", " + page.bits + " bits).");
        }
        info.rowsPerStrip = page.rowsPerStrip;
        info.stripOffsets = Arrays.stream(page.offsets).mapToInt(at -> (int) at).toArray();
        info.stripLengths =
                Arrays.stream(page.byteCounts).mapToInt(n -> (int) n).toArray();
    }

    private static int compression(TiffPage page) {
        boolean differenced = page.predictor == 2;
        if (page.predictor > 2 || differenced && (page.bits > Short.SIZE || page.channels() > 1)) {
            return UNKNOWN;
        }
        switch (page.compression) {
            case TiffPage.UNCOMPRESSED:
                return FileInfo.COMPRESSION_NONE;
            case 5:
                return differenced ? FileInfo.LZW_WITH_DIFFERENCING : FileInfo.LZW;
            case 8:
            case 32946:
                return differenced ? FileInfo.ZIP_WITH_DIFFERENCING : FileInfo.ZIP;
            case 32773:
                return FileInfo.PACK_BITS;
            default:
                return UNKNOWN;
        }
    }

    private static int fileType(TiffPage page) {
        if (page.planar || page.needsColourConversion() || page.isCmyk()) {
            return UNKNOWN;
        }
        if (page.type() == PixelType.RGB) {
            return page.samples == 3 ? FileInfo.RGB : page.samples == 4 ? FileInfo.ARGB : UNKNOWN;
        }
        if (page.samples > 1) {
            boolean rgb48 = page.samples == 3 && page.bits == Short.SIZE && page.type() == PixelType.UNSIGNED_16;
            return rgb48 ? FileInfo.RGB48 : UNKNOWN;
        }
        return page.sampleFormat == TiffPage.FLOATING ? floatType(page.bits) : integerType(page);
    }

    private static int floatType(int bits) {
        return bits == Float.SIZE ? FileInfo.GRAY32_FLOAT : bits == Double.SIZE ? FileInfo.GRAY64_FLOAT : UNKNOWN;
    }

    private static int integerType(TiffPage page) {
        boolean signed = page.sampleFormat == TiffPage.SIGNED;
        switch (page.bits) {
            case 1:
                return page.valueOf(1) == 1 ? UNKNOWN : FileInfo.BITMAP;
            case Byte.SIZE:
                return FileInfo.GRAY8;
            case Short.SIZE:
                return signed ? FileInfo.GRAY16_SIGNED : FileInfo.GRAY16_UNSIGNED;
            case Integer.SIZE:
                return signed ? FileInfo.GRAY32_INT : FileInfo.GRAY32_UNSIGNED;
            default:
                return UNKNOWN;
        }
    }

    /** Counts what the strips unpack to, and stops at a broken one, where ImageJ would pad or loop for ever. */
    private static final class StrictReader extends ImageReader {
        long unpacked;

        StrictReader(FileInfo info) {
            super(info);
        }

        @Override
        public byte[] lzwUncompress(byte[] strip) {
            byte[] bytes = super.lzwUncompress(strip);
            unpacked += Math.max(1, bytes.length);
            return bytes;
        }

        @Override
        public byte[] zipUncompress(byte[] strip) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] buffer = new byte[8192];
            try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(strip))) {
                for (int count = inflated.read(buffer); count >= 0; count = inflated.read(buffer)) {
                    bytes.write(buffer, 0, count);
                }
            } catch (IOException broken) {
                throw new UncheckedIOException(new EOFException());
            }
            unpacked += Math.max(1, bytes.size());
            return bytes.toByteArray();
        }
    }
}
