package org.throughline.workflow.io;

import java.awt.image.Raster;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The arrays in which ImageJ holds a plane. */
public enum PixelType {
    /** A {@code byte[]}. */
    UNSIGNED_8(8),
    /** A {@code short[]}. */
    UNSIGNED_16(16),
    /** A {@code short[]} of the values plus 32768, which the calibration takes off again. */
    SIGNED_16(16),
    /** A {@code float[]}. */
    FLOAT(32),
    /** An {@code int[]} of packed 8-bit colours. */
    RGB(24);

    final int bitDepth;

    PixelType(int bitDepth) {
        this.bitDepth = bitDepth;
    }

    /** Gives the values of a plane row by row. */
    public interface Rows {
        /** Fills {@code values} with one row: numbers, or packed colours for {@link #RGB}. */
        void read(int y, double[] values);

        /** The same rows with a function of each value. */
        default Rows mapped(DoubleUnaryOperator function) {
            return (y, values) -> {
                read(y, values);
                Arrays.setAll(values, x -> function.applyAsDouble(values[x]));
            };
        }
    }

    /** The rows of three 8-bit bands as packed colours. */
    public static Rows packed(Rows red, Rows green, Rows blue, int width) {
        double[] band = new double[width];
        return (y, values) -> {
            red.read(y, values);
            for (Rows next : new Rows[] {green, blue}) {
                next.read(y, band);
                for (int x = 0; x < width; x++) {
                    values[x] = values[x] * 256 + band[x];
                }
            }
        };
    }

    /** The rows of one band of a raster. */
    public static Rows band(Raster raster, int band) {
        return (y, values) -> raster.getSamples(0, y, values.length, 1, band, values);
    }

    /** A new array of this type with these values. */
    public Object plane(int width, int height, Rows rows) {
        int size = width * height;
        byte[] bytes = new byte[bitDepth == 8 ? size : 0];
        short[] shorts = new short[bitDepth == 16 ? size : 0];
        int[] colours = new int[this == RGB ? size : 0];
        float[] floats = new float[this == FLOAT ? size : 0];
        double[] row = new double[width];
        for (int y = 0; y < height; y++) {
            rows.read(y, row);
            for (int x = 0, i = y * width; x < width; x++, i++) {
                if (this == UNSIGNED_8) {
                    bytes[i] = (byte) row[x];
                } else if (this == RGB) {
                    colours[i] = 0xff000000 | (int) row[x];
                } else if (this == FLOAT) {
                    floats[i] = (float) row[x];
                } else {
                    shorts[i] = (short) (this == SIGNED_16 ? row[x] + 32768 : row[x]);
                }
            }
        }
        return new Object[] {bytes, shorts, colours, floats}[bitDepth / 8 - 1];
    }

    public int bytes() {
        return this == RGB ? Integer.BYTES : bitDepth / 8;
    }
}
