package org.throughline.engine.frame;

import java.util.Arrays;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.throughline.numeric.Rows;

/**
 * Reads an ImgLib2 image as floats. A typical level is taken off first, so that an offset costs no precision. What is
 * no measurement reads as NaN: infinities, no-data values, and lone pixels so wild that a sum would lose all others.
 */
public final class PixelReader {
    private static final int SAMPLES_PER_SIDE = 24;

    /** In ranges of the ordinary pixels, so that no 16-bit image has a wild one. */
    private static final double WILD = 1e5;

    private static final double NO_DATA = 1e29;

    /** From here on the lowest bits of a float count ones. Setting them is faster than a cast. */
    private static final float WHOLE = 1 << 23;

    private static final int WHOLE_BITS = Float.floatToRawIntBits(WHOLE);

    private final RandomAccessibleInterval<? extends RealType<?>> image;
    private final int width;
    private final int height;
    private final Object array;
    private final double level;
    private final float ordinary;

    /** Reads a two-dimensional image, counting from its minimum. */
    public PixelReader(RandomAccessibleInterval<? extends RealType<?>> image) {
        this.image = image;
        this.width = (int) image.dimension(0);
        this.height = (int) image.dimension(1);
        this.array = plainArray(image);
        double[] sorted = sortedSample();
        int count = sorted.length;
        double range = count == 0 ? 0 : sorted[count - 1 - count / 20] - sorted[count / 20];
        this.level = count == 0 ? 0 : sorted[count / 2];
        this.ordinary = (float) (range > 0 ? Math.min(WILD * range, NO_DATA) : NO_DATA);
    }

    /** The number of columns. */
    public int width() {
        return width;
    }

    /** The number of rows. */
    public int height() {
        return height;
    }

    /** What has been taken off every value. */
    public double level() {
        return level;
    }

    /** One value; NaN outside the image. */
    public float get(int x, int y) {
        if (x < 0 || y < 0 || x >= width || y >= height) {
            return Float.NaN;
        }
        float value = unchecked(x, y);
        return Math.abs(value) <= ordinary || isPartOfSomething(x, y, value) ? value : Float.NaN;
    }

    /** Fills a part of an array whose start stands for column {@code left} of a row, and tells whether it holds NaN. */
    public boolean read(int left, int y, float[] row, int from, int until) {
        int start = y * width + left;
        if (array instanceof byte[]) {
            raise((byte[]) array, start, row, from, until);
            Rows.offset(row, (float) (-WHOLE - level), from, until);
            return false;
        }
        if (array instanceof short[]) {
            raise((short[]) array, start, row, from, until);
            Rows.offset(row, (float) (-WHOLE - level), from, until);
            return false;
        }
        boolean suspect = array == null
                ? readAnyType(left, y, row, from, until)
                : convert((float[]) array, start, row, from, until);
        boolean missing = false;
        for (int x = from; suspect && x < until; x++) {
            if (!(Math.abs(row[x]) <= ordinary || isPartOfSomething(left + x, y, row[x]))) {
                row[x] = Float.NaN;
                missing = true;
            }
        }
        return missing;
    }

    private static void raise(byte[] pixels, int start, float[] row, int from, int until) {
        for (int x = from; x < until; x++) {
            row[x] = Float.intBitsToFloat(WHOLE_BITS | pixels[start + x] & 0xff);
        }
    }

    private static void raise(short[] pixels, int start, float[] row, int from, int until) {
        for (int x = from; x < until; x++) {
            row[x] = Float.intBitsToFloat(WHOLE_BITS | pixels[start + x] & 0xffff);
        }
    }

    private boolean convert(float[] pixels, int start, float[] row, int from, int until) {
        float offset = (float) level;
        // The bits of a float's magnitude order as integers do, with NaN on top.
        int limit = Float.floatToRawIntBits(ordinary);
        int beyond = 0;
        for (int x = from; x < until; x++) {
            float value = pixels[start + x] - offset;
            row[x] = value;
            beyond |= limit - (Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
        }
        return beyond < 0;
    }

    private boolean readAnyType(int left, int y, float[] row, int from, int until) {
        RandomAccess<? extends RealType<?>> access = accessAt(left, y);
        for (int x = from; x < until; x++) {
            access.setPosition(image.min(0) + left + x, 0);
            row[x] = (float) (access.get().getRealDouble() - level);
        }
        return true;
    }

    /** A curve far above its background has neighbours like itself; a broken pixel has none. */
    private boolean isPartOfSomething(int x, int y, float value) {
        if (!(Math.abs(value) < NO_DATA)) {
            return false;
        }
        int alike = 0;
        for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
            for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
                alike += Math.abs(unchecked(column, row)) > Math.abs(value) / 100 ? 1 : 0;
            }
        }
        return alike > 2;
    }

    private float unchecked(int x, int y) {
        return (float) (raw(x, y) - level);
    }

    private double raw(int x, int y) {
        if (array instanceof byte[]) {
            return ((byte[]) array)[y * width + x] & 0xff;
        }
        if (array instanceof short[]) {
            return ((short[]) array)[y * width + x] & 0xffff;
        }
        return array == null ? accessAt(x, y).get().getRealDouble() : ((float[]) array)[y * width + x];
    }

    private RandomAccess<? extends RealType<?>> accessAt(int x, int y) {
        RandomAccess<? extends RealType<?>> access = image.randomAccess();
        access.setPosition(image.min(0) + x, 0);
        access.setPosition(image.min(1) + y, 1);
        return access;
    }

    private double[] sortedSample() {
        int columns = Math.min(width, SAMPLES_PER_SIDE);
        int rows = Math.min(height, SAMPLES_PER_SIDE);
        double[] values = new double[columns * rows];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            double value =
                    raw((int) ((i % columns + 0.5) * width / columns), (int) ((i / columns + 0.5) * height / rows));
            if (Math.abs(value) < NO_DATA) {
                values[count++] = value;
            }
        }
        Arrays.sort(values, 0, count);
        return Arrays.copyOf(values, count);
    }

    /** The array behind one of ImageJ's three grey types, or null. */
    private static Object plainArray(RandomAccessibleInterval<? extends RealType<?>> image) {
        if (!(image instanceof ArrayImg)) {
            return null;
        }
        Class<?> type = image.randomAccess().get().getClass();
        Object access = ((ArrayImg<?, ?>) image).update(null);
        boolean plain = type == UnsignedByteType.class || type == UnsignedShortType.class || type == FloatType.class;
        Object storage = plain && access instanceof ArrayDataAccess
                ? ((ArrayDataAccess<?>) access).getCurrentStorageArray()
                : null;
        return storage instanceof byte[] || storage instanceof short[] || storage instanceof float[] ? storage : null;
    }
}
