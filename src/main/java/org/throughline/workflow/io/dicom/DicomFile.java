package org.throughline.workflow.io.dicom;

import ij.ImagePlus;
import ij.LookUpTable;
import ij.measure.Calibration;
import java.awt.image.ColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.SampleType;
import org.throughline.workflow.io.SizeLimit;
import org.throughline.workflow.io.StoredPlane;
import org.throughline.workflow.io.StreamedStack;
import org.throughline.workflow.io.UnsupportedImageException;
import org.throughline.workflow.io.tiff.JpegDecoder;

/** Makes a streamed, calibrated stack of a DICOM file's frames, as ImageJ shows them, however they are compressed. */
public final class DicomFile implements ImageContainer {
    private static final int SLICE_THICKNESS = 0x00180050;
    private static final int SLICE_SPACING = 0x00180088;
    private static final int IMAGER_SPACING = 0x00181164;
    private static final int SAMPLES = 0x00280002;
    private static final int PHOTOMETRIC = 0x00280004;
    private static final int PLANAR = 0x00280006;
    private static final int FRAMES = 0x00280008;
    private static final int ROWS = 0x00280010;
    private static final int COLUMNS = 0x00280011;
    private static final int SPACING = 0x00280030;
    private static final int BITS = 0x00280100;
    private static final int BITS_USED = 0x00280101;
    private static final int SIGNED = 0x00280103;
    private static final int INTERCEPT = 0x00281052;
    private static final int SLOPE = 0x00281053;
    private static final int RED_PALETTE = 0x00281201;

    /** How the frames are stored, by the transfer syntaxes that say so. */
    private enum Coding {
        PLAIN("(1.2.840.10008.1.2(.[12])?)?"),
        RUNS("1.2.840.10008.1.2.5"),
        BASELINE_JPEG("1.2.840.10008.1.2.4.50"),
        OTHER_JPEG("1.2.840.10008.1.2.4.(5[17]|70)"),
        JPEG_2000("1.2.840.10008.1.2.4.9[01]");

        private final String syntaxes;

        Coding(String syntaxes) {
            this.syntaxes = syntaxes.replace(".", "\\.");
        }

        static Coding of(String syntax) throws UnsupportedImageException {
            return Arrays.stream(values())
                    .filter(coding -> syntax.matches(coding.syntaxes))
                    .findFirst()
                    .orElseThrow(() -> new UnsupportedImageException("This DICOM file is compressed (transfer syntax "
                            + syntax + "); gdcmconv --raw writes an uncompressed copy."));
        }
    }

    private final Path file;
    private final FrameDecoder decoder;
    private final DicomHeader header;
    private final Coding coding;
    private final int width;
    private final int height;
    private final int samples;
    private final String colours;
    private final SampleType stored;
    private final double slope;
    private final double intercept;

    public DicomFile(Path file, FrameDecoder decoder) throws IOException {
        this.file = file;
        this.decoder = decoder;
        header = new DicomHeader(file);
        coding = Coding.of(header.text(DicomHeader.TRANSFER_SYNTAX));
        width = header.unsigned(COLUMNS, 0);
        height = header.unsigned(ROWS, 0);
        samples = header.unsigned(SAMPLES, 1);
        colours = header.text(PHOTOMETRIC);
        SampleType.Kind whole = header.unsigned(SIGNED, 0) == 1 ? SampleType.Kind.SIGNED : SampleType.Kind.UNSIGNED;
        stored = new SampleType(
                header.pixelTag == DicomHeader.FLOAT_PIXELS ? SampleType.Kind.FLOATING : whole,
                header.unsigned(BITS, Short.SIZE));
        slope = header.decimal(SLOPE, 0, 1);
        intercept = header.decimal(INTERCEPT, 0, 0);
    }

    @Override
    public OpenImage open(int series, SizeLimit limit) throws IOException {
        int frames = (int) Math.max(1, header.decimal(FRAMES, 0, 1));
        PixelType type = pixelType();
        boolean cut = coding == Coding.PLAIN && header.pixelOffset + (double) frames * frameBytes() > Files.size(file);
        if (cut || frameBytes() == 0 || header.fragmented == (coding == Coding.PLAIN)) {
            throw new EOFException();
        }
        Frames source = coding == Coding.PLAIN
                ? this::readPlain
                : decoding(new DicomFragments(file, header.pixelOffset, frames));
        limit.check(width, height, frameBytes() + (long) width * height * type.bytes());
        ImagePlus image = StreamedStack.image(
                file,
                new StreamedStack.Format(width, height, type, 1, lut()),
                new Axes(1, frames, 1),
                (frame, sample) -> type.plane(width, height, rows(source.read(frame), type)));
        calibrate(image.getLocalCalibration(), type);
        return new OpenImage(image);
    }

    private PixelType pixelType() throws UnsupportedImageException {
        int bits = header.unsigned(BITS, Short.SIZE);
        boolean bytes = bits == Byte.SIZE && stored.kind == SampleType.Kind.UNSIGNED;
        if (samples == 3 && bytes && colours.matches(isJpeg() ? "RGB|YBR_(FULL.*|[IR]CT)" : "RGB|YBR_FULL")) {
            return PixelType.RGB;
        }
        boolean grey = colours.matches("(MONOCHROME[12])?") && bits % Byte.SIZE == 0 && stored.isKnown();
        boolean palette = colours.equals("PALETTE COLOR")
                && bytes
                && header.value(RED_PALETTE).hasRemaining();
        if (samples != 1 || !grey && !palette) {
            throw new UnsupportedImageException(
                    "Throughline cannot read this kind of DICOM pixel (" + bits + " bits, " + colours + ").");
        }
        return stored.grey();
    }

    private StoredPlane readPlain(int frame) throws IOException {
        byte[] bytes = new byte[Math.toIntExact(frameBytes())];
        try (FileInput input = new FileInput(file)) {
            input.seek(header.pixelOffset + frame * frameBytes());
            input.readFully(bytes);
        }
        return plane(bytes, header.unsigned(PLANAR, 0) == 0);
    }

    private Frames decoding(DicomFragments fragments) {
        return frame -> {
            byte[] bytes = decode(fragments.frame(frame));
            if (bytes.length != frameBytes()) {
                throw new EOFException();
            }
            return plane(bytes, true);
        };
    }

    private byte[] decode(byte[] frame) throws IOException {
        switch (coding) {
            case RUNS:
                return DicomFragments.unpackRuns(frame, width * height, samples, stored.bytes);
            case BASELINE_JPEG:
                return JpegDecoder.samples(frame, isLumaAndChroma());
            default:
                return decoder.decode(frame, coding == Coding.JPEG_2000);
        }
    }

    private StoredPlane plane(byte[] bytes, boolean interleaved) throws EOFException {
        return new StoredPlane(
                ByteBuffer.wrap(bytes).order(header.byteOrder), stored, width, height, samples, interleaved);
    }

    private PixelType.Rows rows(StoredPlane plane, PixelType type) {
        if (type == PixelType.RGB) {
            PixelType.Rows packed = PixelType.packed(plane.band(0), plane.band(1), plane.band(2), width);
            return isLumaAndChroma() ? packed.mapped(JpegDecoder::toRgb) : packed;
        }
        PixelType.Rows values = plane.band(0);
        if (isJpeg() && stored.kind == SampleType.Kind.SIGNED) {
            // JPEG has no sign, and keeps only the bits in use.
            int unused = Integer.SIZE - header.unsigned(BITS_USED, Byte.SIZE * stored.bytes);
            values = values.mapped(value -> (int) value << unused >> unused);
        }
        return type == PixelType.FLOAT ? values.mapped(value -> slope * value + intercept) : values;
    }

    private ColorModel lut() {
        if (!colours.equals("PALETTE COLOR")) {
            return LookUpTable.createGrayscaleColorModel(colours.equals("MONOCHROME1"));
        }
        byte[][] table = new byte[3][256];
        for (int colour = 0; colour < table.length; colour++) {
            ByteBuffer entries = header.value(RED_PALETTE + colour);
            for (int i = 0; i < table[colour].length && entries.remaining() >= Short.BYTES; i++) {
                table[colour][i] = (byte) (entries.getShort() >> 8);
            }
        }
        return StreamedStack.palette(table);
    }

    private void calibrate(Calibration calibration, PixelType type) {
        int spacing = header.decimal(SPACING, 1, 0) > 0 ? SPACING : IMAGER_SPACING;
        // The distance between rows comes first.
        if (header.decimal(spacing, 0, 0) > 0 && header.decimal(spacing, 1, 0) > 0) {
            calibration.pixelHeight = header.decimal(spacing, 0, 0);
            calibration.pixelWidth = header.decimal(spacing, 1, 0);
            double depth = header.decimal(SLICE_SPACING, 0, header.decimal(SLICE_THICKNESS, 0, 1));
            calibration.pixelDepth = depth == 0 ? 1 : Math.abs(depth);
            calibration.setUnit("mm");
        }
        if ((slope != 1 || intercept != 0) && type != PixelType.FLOAT && type != PixelType.RGB) {
            double[] line = {intercept + (type == PixelType.SIGNED_16 ? slope * Short.MIN_VALUE : 0), slope};
            calibration.setFunction(Calibration.STRAIGHT_LINE, line, Calibration.DEFAULT_VALUE_UNIT);
        }
    }

    private boolean isJpeg() {
        return coding != Coding.PLAIN && coding != Coding.RUNS;
    }

    /** The other kinds of YBR are undone within JPEG 2000. */
    private boolean isLumaAndChroma() {
        return colours.startsWith("YBR_FULL");
    }

    private long frameBytes() {
        return (long) width * height * samples * stored.bytes;
    }

    private interface Frames {
        StoredPlane read(int frame) throws IOException;
    }
}
