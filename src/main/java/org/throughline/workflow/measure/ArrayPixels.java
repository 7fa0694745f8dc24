package org.throughline.workflow.measure;

import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import org.throughline.numeric.Cubic;

/** A view of an array of unsigned bytes, unsigned shorts or floats, as ImageJ keeps them. */
public final class ArrayPixels implements Pixels {
    private final byte[] bytes;
    private final short[] shorts;
    private final float[] floats;
    private final int width;
    private final int height;

    public ArrayPixels(Object pixels, int width, int height) {
        bytes = pixels instanceof byte[] ? (byte[]) pixels : null;
        shorts = pixels instanceof short[] ? (short[]) pixels : null;
        floats = pixels instanceof float[] ? (float[]) pixels : null;
        this.width = width;
        this.height = height;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public double value(int x, int y) {
        return value(y * width + x);
    }

    /** Asks for the type once, since measuring a width comes here some 100,000 times. */
    @Override
    public double between(int x, int y, double share) {
        int i = y * width + x;
        if (shorts != null) {
            return Cubic.at(
                    shorts[i - 1] & 0xffff, shorts[i] & 0xffff, shorts[i + 1] & 0xffff, shorts[i + 2] & 0xffff, share);
        }
        if (bytes != null) {
            return Cubic.at(bytes[i - 1] & 0xff, bytes[i] & 0xff, bytes[i + 1] & 0xff, bytes[i + 2] & 0xff, share);
        }
        return Cubic.at(floats[i - 1], floats[i], floats[i + 1], floats[i + 2], share);
    }

    public float value(int index) {
        return floats != null ? floats[index] : bytes != null ? bytes[index] & 0xff : shorts[index] & 0xffff;
    }

    /** How many values a pixel can have; 0 for floats. */
    public int levels() {
        return floats != null ? 0 : 1 << (bytes != null ? Byte.SIZE : Short.SIZE);
    }

    /** Adds to each pixel's sum the entry for its value, from a table of {@link #levels()} entries. */
    public void addLookedUp(int[] table, int[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += table[bytes != null ? bytes[i] & 0xff : shorts[i] & 0xffff];
        }
    }

    /** The same array for ImgLib2. */
    public RandomAccessibleInterval<? extends RealType<?>> image() {
        if (floats != null) {
            return ArrayImgs.floats(floats, width, height);
        }
        return bytes != null
                ? ArrayImgs.unsignedBytes(bytes, width, height)
                : ArrayImgs.unsignedShorts(shorts, width, height);
    }

    /** A copy with a function of each value. */
    public ArrayPixels mapped(DoubleUnaryOperator function) {
        float[] mapped = new float[width * height];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = (float) function.applyAsDouble(value(i));
        }
        return new ArrayPixels(mapped, width, height);
    }
}
