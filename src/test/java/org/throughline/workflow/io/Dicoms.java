package org.throughline.workflow.io;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.throughline.workflow.io.dicom.DicomHeader;

/** Writes DICOM files with the elements that a test wants. */
final class Dicoms {
    static final String IMPLICIT = "1.2.840.10008.1.2";

    private final String syntax;
    private final Map<Integer, byte[]> elements = new TreeMap<>();

    Dicoms(String syntax) {
        this.syntax = syntax;
    }

    Dicoms number(int tag, int value) {
        return element(tag, "US", buffer(tag, 2).putShort((short) value).array());
    }

    Dicoms text(int tag, String value) {
        return element(tag, "LO", (value.length() % 2 == 0 ? value : value + " ").getBytes(StandardCharsets.US_ASCII));
    }

    Dicoms words(int tag, short... values) {
        ByteBuffer bytes = buffer(tag, 2 * values.length);
        bytes.asShortBuffer().put(values);
        return element(tag, "OW", bytes.array());
    }

    /** A sequence of one item; both have a length, or both a closing element. */
    Dicoms sequence(int tag, Dicoms item, boolean closed) {
        byte[] content = join(item.elements.values().toArray(byte[][]::new));
        if (closed) {
            byte[] ends = join(head(0xFFFEE00D, "", 0), head(DicomHeader.SEQUENCE_END, "", 0));
            elements.put(tag, join(head(tag, "SQ", -1), head(DicomHeader.ITEM, "", -1), content, ends));
            return this;
        }
        return element(tag, "SQ", join(head(DicomHeader.ITEM, "", content.length), content));
    }

    Dicoms fragments(byte[]... fragments) {
        byte[] pixels = join(head(0x7FE00010, "OB", -1), head(DicomHeader.ITEM, "", 0));
        for (byte[] fragment : fragments) {
            byte[] even = Arrays.copyOf(fragment, fragment.length + fragment.length % 2);
            pixels = join(pixels, head(DicomHeader.ITEM, "", even.length), even);
        }
        elements.put(0x7FE00010, join(pixels, head(DicomHeader.SEQUENCE_END, "", 0)));
        return this;
    }

    Dicoms element(int tag, String type, byte[] value) {
        elements.put(tag, join(head(tag, type, value.length), value));
        return this;
    }

    byte[] bytes() {
        text(DicomHeader.TRANSFER_SYNTAX, syntax).text(0x00080060, "CT");
        byte[] preamble = join(new byte[128], "DICM".getBytes(StandardCharsets.US_ASCII));
        return join(preamble, join(elements.values().toArray(byte[][]::new)));
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        Stream.of(parts).forEach(whole::writeBytes);
        return whole.toByteArray();
    }

    private byte[] head(int tag, String type, int length) {
        ByteBuffer head = buffer(tag, 12).putShort((short) (tag >> 16)).putShort((short) tag);
        if (type.isEmpty() || syntax.equals(IMPLICIT) && tag != DicomHeader.TRANSFER_SYNTAX) {
            head.putInt(length);
        } else if (type.matches("O.|SQ")) {
            head.put(type.getBytes(StandardCharsets.US_ASCII))
                    .putShort((short) 0)
                    .putInt(length);
        } else {
            head.put(type.getBytes(StandardCharsets.US_ASCII)).putShort((short) length);
        }
        return Arrays.copyOf(head.array(), head.position());
    }

    private ByteBuffer buffer(int tag, int size) {
        boolean big = syntax.equals(IMPLICIT + ".2") && tag != DicomHeader.TRANSFER_SYNTAX;
        return ByteBuffer.allocate(size).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
}
