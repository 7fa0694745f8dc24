package org.throughline.workflow.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.SampleType;

/** Where the pixels of one TIFF page lie, and how they are coded. */
public final class TiffPage {
    static final int UNCOMPRESSED = 1;
    static final int JPEG = 7;
    public static final int WHITE_IS_ZERO = 0;
    public static final int YCBCR = 6;
    static final int SIGNED = 2;
    static final int FLOATING = 3;

    public static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final int CMYK = 5;
    private static final int OLD_JPEG = 6;

    public final int bits;
    public final int samples;
    final int sampleFormat;
    public final int photometric;
    final int compression;
    final int predictor;
    final int rowsPerStrip;
    public final boolean tiled;
    final boolean planar;
    final boolean reversedBits;
    final long[] offsets;
    final long[] byteCounts;

    private final Path file;
    private final TiffDirectory directory;
    private final int width;
    private final int height;

    public TiffPage(Path file, TiffDirectory directory) throws IOException {
        this.file = file;
        this.directory = directory;
        width = directory.integer(TiffTag.WIDTH, 0);
        height = directory.integer(TiffTag.HEIGHT, 0);
        bits = directory.integer(TiffTag.BITS_PER_SAMPLE, 1);
        samples = directory.integer(TiffTag.SAMPLES_PER_PIXEL, 1);
        sampleFormat = directory.integer(TiffTag.SAMPLE_FORMAT, 1);
        photometric = directory.integer(TiffTag.PHOTOMETRIC, samples == 3 ? RGB : BLACK_IS_ZERO);
        compression = directory.integer(TiffTag.COMPRESSION, UNCOMPRESSED);
        predictor = directory.integer(TiffTag.PREDICTOR, 1);
        rowsPerStrip = Math.min(height, directory.integer(TiffTag.ROWS_PER_STRIP, height));
        tiled = directory.count(TiffTag.TILE_WIDTH) > 0;
        planar = samples > 1 && directory.integer(TiffTag.PLANAR_CONFIGURATION, 1) == 2;
        reversedBits = directory.integer(TiffTag.FILL_ORDER, 1) == 2;
        boolean tileTags = directory.count(TiffTag.TILE_OFFSETS) > 0;
        offsets = directory.integers(tileTags ? TiffTag.TILE_OFFSETS : TiffTag.STRIP_OFFSETS);
        byteCounts = directory.integers(tileTags ? TiffTag.TILE_BYTE_COUNTS : TiffTag.STRIP_BYTE_COUNTS);
        if (width <= 0 || height <= 0 || samples <= 0 || bits <= 0 || offsets.length == 0) {
            throw new EOFException();
        }
    }

    private TiffPage(TiffPage whole, int sample) {
        file = whole.file;
        directory = whole.directory;
        width = whole.width;
        height = whole.height;
        bits = whole.bits;
        samples = 1;
        sampleFormat = whole.sampleFormat;
        photometric = BLACK_IS_ZERO;
        compression = whole.compression;
        predictor = whole.predictor;
        rowsPerStrip = whole.rowsPerStrip;
        tiled = whole.tiled;
        planar = false;
        reversedBits = whole.reversedBits;
        int strips = whole.offsets.length / whole.samples;
        offsets = Arrays.copyOfRange(whole.offsets, sample * strips, (sample + 1) * strips);
        byteCounts = Arrays.copyOfRange(
                Arrays.copyOf(whole.byteCounts, whole.offsets.length), sample * strips, (sample + 1) * strips);
    }

    /** The file that holds the page. */
    public Path file() {
        return file;
    }

    /** The position of the page's directory in the file. */
    public long directoryOffset() {
        return directory.offset;
    }

    /** Whether the file has 64-bit offsets. */
    public boolean isBigTiff() {
        return directory.bigTiff;
    }

    /** The order of bytes in the file's numbers. */
    public ByteOrder byteOrder() {
        return directory.byteOrder;
    }

    /** The number of columns. */
    public int width() {
        return width;
    }

    /** The number of rows. */
    public int height() {
        return height;
    }

    /** The number that a sample stands for, from what Java's rasters make of it: they mind neither sign nor range. */
    double valueOf(double sample) {
        if (sampleFormat == SIGNED) {
            return bits == Byte.SIZE ? (byte) sample : sample;
        }
        if (sampleFormat != FLOATING && sample < 0) {
            return sample + (1L << bits);
        }
        return bits == 1 && photometric != PALETTE ? 255 * sample : sample;
    }

    /** Whether the samples are YCbCr or Lab, which a decoder must convert to RGB. */
    public boolean needsColourConversion() {
        return photometric > PALETTE && !isCmyk();
    }

    /** How ImageJ holds the page's planes. */
    public PixelType type() {
        boolean colours = photometric > PALETTE || photometric == RGB && bits == Byte.SIZE && sampleFormat != SIGNED;
        return colours ? PixelType.RGB : sampleType().grey();
    }

    /** One plane as an array of the page's {@link #type()}, from the rows of each stored sample. */
    public Object plane(IntFunction<PixelType.Rows> bands, int sample) {
        if (type() != PixelType.RGB) {
            return type().plane(width, height, bands.apply(sample).mapped(this::valueOf));
        }
        IntFunction<PixelType.Rows> colours = isCmyk() ? ink -> unprinted(bands.apply(ink), bands.apply(3)) : bands;
        return type().plane(
                        width, height, PixelType.packed(colours.apply(0), colours.apply(1), colours.apply(2), width));
    }

    /** How many planes the page makes. */
    public int channels() {
        return type() == PixelType.RGB || photometric == PALETTE ? 1 : samples;
    }

    public SampleType sampleType() {
        SampleType.Kind whole = sampleFormat == SIGNED ? SampleType.Kind.SIGNED : SampleType.Kind.UNSIGNED;
        return new SampleType(sampleFormat == FLOATING ? SampleType.Kind.FLOATING : whole, bits);
    }

    public boolean isJpeg() {
        return compression == JPEG || compression == OLD_JPEG;
    }

    /** Plain CMYK, which needs no printer's profile and so comes out the same everywhere. */
    public boolean isCmyk() {
        return photometric == CMYK && bits == Byte.SIZE && samples >= 4 && !isJpeg();
    }

    /** The light that an ink and black leave. */
    private PixelType.Rows unprinted(PixelType.Rows ink, PixelType.Rows black) {
        double[] blacks = new double[width];
        return (y, values) -> {
            ink.read(y, values);
            black.read(y, blacks);
            Arrays.setAll(values, x -> Math.round((255 - values[x]) * (255 - blacks[x]) / 255));
        };
    }

    /** The strips of one channel as a grey page, if the channels are stored apart; otherwise this page. */
    TiffPage only(int sample) {
        return planar && channels() > 1 && offsets.length >= samples ? new TiffPage(this, sample) : this;
    }

    /** Whether the pixels are one uncompressed run of bytes. */
    boolean isContiguous() {
        if (compression != UNCOMPRESSED || tiled || planar) {
            return false;
        }
        for (int strip = 1; strip < offsets.length; strip++) {
            if (offsets[strip] != offsets[strip - 1] + rowsPerStrip * rowBytes()) {
                return false;
            }
        }
        return true;
    }

    long rowBytes() {
        return ((long) width * samples * bits + 7) / 8;
    }

    /** Checks that every pixel lies in the file, since readers pad a short file with zeros. */
    void requireWithin(long fileSize) throws EOFException {
        if (isContiguous() && photometric != YCBCR) {
            if (offsets[0] + (double) rowBytes() * height > fileSize) {
                throw new EOFException();
            }
            return;
        }
        for (int i = 0; i < Math.min(offsets.length, byteCounts.length); i++) {
            if (offsets[i] + byteCounts[i] > fileSize) {
                throw new EOFException();
            }
        }
    }

    /** Moves a contiguous page on to a later plane that has no directory of its own. */
    void advance(int planes) {
        Arrays.setAll(offsets, strip -> offsets[strip] + planes * rowBytes() * height);
    }

    boolean isLike(TiffPage other) {
        return width == other.width
                && height == other.height
                && type() == other.type()
                && channels() == other.channels();
    }
}
