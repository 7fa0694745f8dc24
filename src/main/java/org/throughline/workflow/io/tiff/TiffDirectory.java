package org.throughline.workflow.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import javax.imageio.stream.ImageInputStream;

/**
 * The tags of one TIFF or BigTIFF page. The libraries read all pages at once and drop those that a cut file lacks
 * without a word; this reads one at a time, and throws {@link EOFException} for a cut.
 */
public final class TiffDirectory {
    private static final int BIG_TIFF = 43;
    private static final int RATIONAL = 5;
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};
    private static final int MOST_VALUES = 1 << 28;

    final boolean bigTiff;
    final ByteOrder byteOrder;
    final long offset;
    final long nextOffset;

    final ImageInputStream input;

    private final Map<TiffTag, Entry> entries = new EnumMap<>(TiffTag.class);

    private TiffDirectory(ImageInputStream input, boolean bigTiff, long offset) throws IOException {
        this.input = input;
        this.bigTiff = bigTiff;
        this.byteOrder = input.getByteOrder();
        this.offset = offset;
        seek(offset);
        for (long left = bigTiff ? input.readLong() : input.readUnsignedShort(); left > 0; left--) {
            readEntry();
        }
        nextOffset = readWord();
    }

    /** The first page of the TIFF that starts at the stream's position 0. */
    public static TiffDirectory first(ImageInputStream input) throws IOException {
        input.seek(0);
        input.setByteOrder(input.readByte() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        input.seek(2);
        boolean big = input.readShort() == BIG_TIFF;
        input.seek(big ? 8 : 4);
        return new TiffDirectory(input, big, big ? input.readLong() : input.readUnsignedInt());
    }

    /** Another page of the same file. */
    TiffDirectory at(long otherOffset) throws IOException {
        return new TiffDirectory(input, bigTiff, otherOffset);
    }

    long count(TiffTag tag) {
        return entries.containsKey(tag) ? entries.get(tag).count : 0;
    }

    /** The first value of a tag, at most {@link Integer#MAX_VALUE}. */
    int integer(TiffTag tag, int absent) throws IOException {
        return count(tag) == 0 ? absent : (int) Math.min(integers(tag)[0], Integer.MAX_VALUE);
    }

    long[] integers(TiffTag tag) throws IOException {
        long[] values = new long[seekValues(tag)];
        int bytes = values.length == 0 ? 0 : TYPE_BYTES[entries.get(tag).type];
        for (int i = 0; i < values.length; i++) {
            if (bytes >= Integer.BYTES) {
                values[i] = bytes == Long.BYTES ? input.readLong() : input.readUnsignedInt();
            } else {
                values[i] = bytes == Short.BYTES ? input.readUnsignedShort() : input.readUnsignedByte();
            }
        }
        return values;
    }

    /** A rational tag, or NaN. */
    double ratio(TiffTag tag) throws IOException {
        return seekValues(tag) == 0 || entries.get(tag).type != RATIONAL
                ? Double.NaN
                : (double) input.readUnsignedInt() / input.readUnsignedInt();
    }

    byte[] bytes(TiffTag tag) throws IOException {
        byte[] bytes = new byte[seekValues(tag)];
        input.readFully(bytes);
        return bytes;
    }

    String text(TiffTag tag) throws IOException {
        byte[] bytes = bytes(tag);
        String text = new String(bytes, StandardCharsets.UTF_8);
        // Old ImageJ versions wrote the micro sign in the platform's code page.
        return (text.indexOf('\uFFFD') < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1)).trim();
    }

    /** The start of a text, which may be megabytes long. */
    String start(TiffTag tag, int length) throws IOException {
        byte[] bytes = new byte[Math.min(length, seekValues(tag))];
        input.readFully(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** Moves the stream to a tag's values, and tells how many there are. */
    int seekValues(TiffTag tag) throws IOException {
        Entry entry = entries.get(tag);
        if (entry == null) {
            return 0;
        }
        // Reading the last byte first keeps a damaged count from claiming gigabytes.
        seek(entry.count > MOST_VALUES ? -1 : entry.position + entry.count * TYPE_BYTES[entry.type] - 1);
        input.readByte();
        seek(entry.position);
        return (int) entry.count;
    }

    private void readEntry() throws IOException {
        int code = input.readUnsignedShort();
        int type = input.readUnsignedShort();
        long count = readWord();
        long here = input.getStreamPosition();
        long pointer = readWord();
        for (TiffTag tag : TiffTag.values()) {
            if (tag.code == code && count > 0 && type < TYPE_BYTES.length && TYPE_BYTES[type] > 0) {
                boolean inline = count <= (bigTiff ? Long.BYTES : Integer.BYTES) / TYPE_BYTES[type];
                if (entries.putIfAbsent(tag, new Entry(type, count, inline ? here : pointer)) == null) {
                    return;
                }
            }
        }
    }

    private long readWord() throws IOException {
        return bigTiff ? input.readLong() : input.readUnsignedInt();
    }

    private void seek(long position) throws IOException {
        if (position <= 0) {
            throw new EOFException();
        }
        input.seek(position);
    }

    private static final class Entry {
        final int type;
        final long count;
        final long position;

        Entry(int type, long count, long position) {
            this.type = type;
            this.count = count;
            this.position = position;
        }
    }
}
