package org.throughline.workflow.io.dicom;

import ij.util.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.throughline.workflow.io.FileInput;
import org.throughline.workflow.io.UnsupportedImageException;

/** The elements of a DICOM file, up to its pixels. ImageJ's reader gives up on those of a compressed file. */
public final class DicomHeader {
    public static final int TRANSFER_SYNTAX = 0x00020010;
    static final int FLOAT_PIXELS = 0x7FE00008;
    public static final int ITEM = 0xFFFEE000;
    public static final int SEQUENCE_END = 0xFFFEE0DD;

    private static final int PIXELS = 0x7FE00010;
    private static final int ITEM_END = 0xFFFEE00D;
    private static final int ICON = 0x00880200;
    private static final int PREAMBLE = 128;
    private static final long OPEN_ENDED = 0xFFFFFFFFL;
    /** The longest value that we need is a palette. */
    private static final int LONGEST_VALUE = 1 << 17;

    private static final List<String> LONG_TYPES = Arrays.asList("OB OD OF OL OV OW SQ SV UC UN UR UT UV".split(" "));
    private static final List<String> SHORT_TYPES =
            Arrays.asList("AE AS AT CS DA DS DT FD FL IS LO LT PN SH SL SS ST TM UI UL US ??".split(" "));

    final ByteOrder byteOrder;
    final int pixelTag;
    final long pixelOffset;
    /** Whether the pixels are a sequence of fragments, as compressed ones are. */
    final boolean fragmented;

    private final Map<Integer, byte[]> own = new HashMap<>();
    /** Multi-frame files keep spacing and rescale in sequences. */
    private final Map<Integer, byte[]> nested = new HashMap<>();
    /** Where each sequence or item that we are in ends. */
    private final Deque<Long> ends = new ArrayDeque<>();

    private int iconDepth = Integer.MAX_VALUE;

    DicomHeader(Path file) throws IOException {
        try (FileInput input = new FileInput(file)) {
            input.seek(PREAMBLE);
            input.seek(letters(input, 4).equals("DICM") ? PREAMBLE + 4 : 0);
            input.setByteOrder(ByteOrder.LITTLE_ENDIAN);
            int tag = nextTag(input);
            long length = length(input, tag);
            while (!ends.isEmpty() || tag != PIXELS && tag != FLOAT_PIXELS) {
                readValue(input, tag, length);
                requireMore(input, tag);
                tag = nextTag(input);
                length = length(input, tag);
            }
            byteOrder = input.getByteOrder();
            pixelTag = tag;
            pixelOffset = input.getStreamPosition();
            fragmented = length == OPEN_ENDED;
        }
    }

    static int readTag(FileInput input) throws IOException {
        return input.readUnsignedShort() << Short.SIZE | input.readUnsignedShort();
    }

    /** Empty if the element is absent. */
    ByteBuffer value(int tag) {
        return ByteBuffer.wrap(own.getOrDefault(tag, nested.getOrDefault(tag, new byte[0])))
                .order(byteOrder == null ? ByteOrder.LITTLE_ENDIAN : byteOrder);
    }

    String text(int tag) {
        return new String(value(tag).array(), StandardCharsets.ISO_8859_1).trim();
    }

    /** One of the numbers that an element gives as text. */
    double decimal(int tag, int index, double absent) {
        String[] numbers = text(tag).split("\\\\");
        return index < numbers.length ? Tools.parseDouble(numbers[index].trim(), absent) : absent;
    }

    int unsigned(int tag, int absent) {
        ByteBuffer value = value(tag);
        return value.limit() < Short.BYTES ? absent : value.getShort() & 0xffff;
    }

    private void requireMore(FileInput input, int lastTag) throws IOException {
        if (lastTag == TRANSFER_SYNTAX && text(TRANSFER_SYNTAX).equals("1.2.840.10008.1.2.1.99")) {
            throw new UnsupportedImageException(
                    "This DICOM file is deflated; gdcmconv --raw writes an uncompressed copy.");
        }
        if (input.getStreamPosition() == input.size()) {
            throw new IOException("This DICOM file has no pixels: it is a report or a plan, or is cut short.");
        }
    }

    private int nextTag(FileInput input) throws IOException {
        long start = input.getStreamPosition();
        while (!ends.isEmpty() && ends.peek() <= start) {
            ends.pop();
        }
        iconDepth = ends.size() <= iconDepth ? Integer.MAX_VALUE : iconDepth;
        int tag = readTag(input);
        // The first group, which names the byte order, is always little-endian.
        if (tag >>> Short.SIZE != TRANSFER_SYNTAX >>> Short.SIZE
                && text(TRANSFER_SYNTAX).equals("1.2.840.10008.1.2.2")) {
            input.setByteOrder(ByteOrder.BIG_ENDIAN);
            input.seek(start);
            return readTag(input);
        }
        return tag;
    }

    /** Whether an element names its type is told from the element, as ImageJ does: writers mix both ways. */
    private static long length(FileInput input, int tag) throws IOException {
        long start = input.getStreamPosition();
        String type = tag >>> Short.SIZE == ITEM >>> Short.SIZE ? "" : letters(input, 2);
        if (SHORT_TYPES.contains(type)) {
            return input.readUnsignedShort();
        }
        input.seek(LONG_TYPES.contains(type) ? start + Integer.BYTES : start);
        long length = input.readUnsignedInt();
        // Lengths are even; some GE scanners wrote 13 for 10.
        return length == 13 ? 10 : length;
    }

    private void readValue(FileInput input, int tag, long length) throws IOException {
        long start = input.getStreamPosition();
        if (tag == ITEM_END || tag == SEQUENCE_END) {
            if (!ends.isEmpty() && ends.peek() == Long.MAX_VALUE) {
                ends.pop();
            }
        } else if (length == OPEN_ENDED) {
            iconDepth = tag == ICON ? Math.min(iconDepth, ends.size()) : iconDepth;
            ends.push(Long.MAX_VALUE);
        } else if (iconDepth == Integer.MAX_VALUE && holdsElements(input, tag, length)) {
            ends.push(start + length);
        } else {
            if (iconDepth == Integer.MAX_VALUE && length <= LONGEST_VALUE) {
                byte[] value = new byte[(int) length];
                input.readFully(value);
                (ends.isEmpty() ? own : nested).putIfAbsent(tag, value);
            }
            input.seek(start + length);
        }
    }

    /** An icon has rows and a palette of its own, and private sequences may hold anything. */
    private static boolean holdsElements(FileInput input, int tag, long length) throws IOException {
        if (tag == ITEM) {
            return true;
        }
        if (tag == ICON || (tag >>> Short.SIZE) % 2 == 1 || length < Long.BYTES) {
            return false;
        }
        long start = input.getStreamPosition();
        boolean items = readTag(input) == ITEM;
        input.seek(start);
        return items;
    }

    private static String letters(FileInput input, int count) throws IOException {
        byte[] letters = new byte[count];
        input.readFully(letters);
        return new String(letters, StandardCharsets.ISO_8859_1);
    }
}
