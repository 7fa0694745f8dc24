package org.throughline.workflow.io;

import java.nio.ByteBuffer;

/** How a file stores one number of a pixel. */
public final class SampleType {
    /** What the bits stand for. */
    public enum Kind {
        UNSIGNED,
        SIGNED,
        FLOATING
    }

    public final Kind kind;
    public final int bytes;

    public SampleType(Kind kind, int bits) {
        this.kind = kind;
        bytes = (bits + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** Whether {@link #read} knows this type. */
    public boolean isKnown() {
        return bytes == Short.BYTES || bytes == Integer.BYTES || bytes == (kind == Kind.FLOATING ? Double.BYTES : 1);
    }

    /** How ImageJ holds a plane of such numbers. */
    public PixelType grey() {
        if (kind == Kind.FLOATING || bytes > Short.BYTES) {
            return PixelType.FLOAT;
        }
        if (kind == Kind.SIGNED) {
            return PixelType.SIGNED_16;
        }
        return bytes > 1 ? PixelType.UNSIGNED_16 : PixelType.UNSIGNED_8;
    }

    double read(ByteBuffer data, int position) {
        if (kind == Kind.FLOATING) {
            if (bytes == Short.BYTES) {
                return half(data.getShort(position));
            }
            return bytes == Float.BYTES ? data.getFloat(position) : data.getDouble(position);
        }
        long value = bytes == 1
                ? data.get(position)
                : bytes == Short.BYTES ? data.getShort(position) : data.getInt(position);
        return kind == Kind.SIGNED ? value : value & (1L << Byte.SIZE * bytes) - 1;
    }

    /** IEEE 754's 16-bit float: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1f;
        double fraction = (bits & 0x3ff) / 1024.0;
        double size = exponent == 0 ? Math.scalb(fraction, -14) : Math.scalb(1 + fraction, exponent - 15);
        if (exponent == 0x1f) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return bits < 0 ? -size : size;
    }
}
