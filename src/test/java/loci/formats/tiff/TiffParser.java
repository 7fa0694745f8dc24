package loci.formats.tiff;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import loci.common.RandomAccessInputStream;

/** As the real one, it gives each sample a plane, in the file's byte order, and turns white-is-zero and CMYK over. */
public class TiffParser {
    private static final int BITS = 258;
    private static final int PHOTOMETRIC = 262;
    private static final int SAMPLE_FORMAT = 339;
    private static final int OFFSET = -1;

    private final ByteBuffer file;

    public TiffParser(RandomAccessInputStream stream) {
        file = ByteBuffer.wrap(stream.readAllBytes());
        file.order(file.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    @SuppressWarnings("checkstyle:AbbreviationAsWordInName")
    public HashMap<Integer, Object> getIFD(long offset) throws IOException {
        HashMap<Integer, Object> tags = new HashMap<>(Map.of(OFFSET, offset, BITS, 1, SAMPLE_FORMAT, 1));
        Directory page = ((CompoundDirectory) new TIFFReader().read(startingAt(offset))).getDirectory(0);
        page.forEach(tag -> tags.put((Integer) tag.getIdentifier(), tag.getValue()));
        return tags;
    }

    @SuppressWarnings("checkstyle:AbbreviationAsWordInName")
    public void fillInIFD(HashMap<Integer, Object> tags) {}

    public byte[] getSamples(HashMap<Integer, Object> tags, byte[] target) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        reader.setInput(startingAt((Long) tags.get(OFFSET)));
        Raster raster = reader.readRaster(0, null);
        int bits = first(tags.get(BITS));
        boolean turned = first(tags.get(PHOTOMETRIC)) == 0 || first(tags.get(PHOTOMETRIC)) == 5;
        ByteBuffer samples = ByteBuffer.wrap(target).order(file.order());
        for (int band = 0; band < raster.getNumBands(); band++) {
            for (double value : raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, (double[]) null)) {
                long stored = first(tags.get(SAMPLE_FORMAT)) == 3 ? floatBits(value, bits) : (long) value;
                put(samples, turned ? (1L << bits) - 1 - stored : stored, bits);
            }
        }
        return target;
    }

    private ImageInputStream startingAt(long offset) {
        if (file.getShort(2) == 43) {
            file.putLong(8, offset);
        } else {
            file.putInt(4, (int) offset);
        }
        return new MemoryCacheImageInputStream(new ByteArrayInputStream(file.array()));
    }

    private static long floatBits(double value, int bits) {
        int single = Float.floatToIntBits((float) value);
        int half = single >> 16 & 0x8000 | ((single & 0x7fffffff) >> 13) - (127 - 15 << 10);
        return bits == 64 ? Double.doubleToLongBits(value) : bits == 32 ? single : half;
    }

    private static void put(ByteBuffer samples, long value, int bits) {
        switch ((bits + 7) / 8) {
            case 1 -> samples.put((byte) value);
            case 2 -> samples.putShort((short) value);
            case 4 -> samples.putInt((int) value);
            default -> samples.putLong(value);
        }
    }

    private static int first(Object value) {
        return ((Number) (value instanceof Number ? value : Array.get(value, 0))).intValue();
    }
}
