package org.throughline.workflow.io.bioformats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.throughline.workflow.io.SampleType;
import org.throughline.workflow.io.StoredPlane;
import org.throughline.workflow.io.dicom.FrameDecoder;
import org.throughline.workflow.io.tiff.PageDecoder;
import org.throughline.workflow.io.tiff.TiffPage;
import org.throughline.workflow.io.tiff.TiffTag;

/** Has Bio-Formats unpack the stored values of TIFF pages and DICOM frames, and lets it interpret none. */
public final class BioFormatsDecoder implements PageDecoder, FrameDecoder {
    private final BioFormats library;

    public BioFormatsDecoder(BioFormats library) {
        this.library = library;
    }

    @Override
    public Object decode(TiffPage page, int sample) throws IOException {
        refuseWhatItMisreads(page);
        SampleType type = page.sampleType();
        long bytes = (long) page.width() * page.height() * page.samples * type.bytes;
        if (bytes > Integer.MAX_VALUE) {
            throw new IOException("Bio-Formats cannot decode a page of more than 2 GB.");
        }
        byte[] stored = new byte[(int) bytes];
        String path = page.file().toAbsolutePath().toString();
        try (Closeable stream = (Closeable) library.create("loci.common.RandomAccessInputStream", path)) {
            Object parser = library.create("loci.formats.tiff.TiffParser", stream);
            Object directory = library.call(parser, "getIFD", page.directoryOffset());
            library.call(parser, "fillInIFD", directory);
            if (page.photometric == TiffPage.WHITE_IS_ZERO || page.isCmyk()) {
                // Otherwise it turns the values over.
                library.call(directory, "put", TiffTag.PHOTOMETRIC.code, TiffPage.BLACK_IS_ZERO);
            }
            library.call(parser, "getSamples", directory, stored);
        }
        StoredPlane plane = new StoredPlane(
                ByteBuffer.wrap(stored).order(page.byteOrder()),
                type,
                page.width(),
                page.height(),
                page.samples,
                false);
        return page.plane(plane::band, sample);
    }

    @Override
    public byte[] decode(byte[] frame, boolean jpeg2000) throws IOException {
        Object options = library.create("loci.formats.codec.CodecOptions");
        library.set(options, "littleEndian", true);
        library.set(options, "interleaved", true);
        Object codec = library.create("loci.formats.codec." + (jpeg2000 ? "JPEG2000Codec" : "JPEGCodec"));
        return (byte[]) library.call(codec, "decompress", frame, options);
    }

    /** It leaves Lab as it is, lets YCbCr overflow outside JPEG, and pads packed tiles to the width of the image. */
    private static void refuseWhatItMisreads(TiffPage page) throws IOException {
        boolean colours = page.needsColourConversion() && !(page.photometric == TiffPage.YCBCR && page.isJpeg());
        boolean packedTiles = page.tiled && page.bits % Byte.SIZE != 0;
        if (colours || packedTiles || !page.sampleType().isKnown()) {
            throw new IOException("Neither ImageJ nor Bio-Formats reads this kind of TIFF pixel right (" + page.bits
                    + " bits, colour model " + page.photometric + "). Try Throughline's command line.");
        }
    }
}
