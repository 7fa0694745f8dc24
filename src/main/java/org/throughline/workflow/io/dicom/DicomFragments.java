package org.throughline.workflow.io.dicom;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.throughline.workflow.io.FileInput;

/** Finds the frames of a compressed DICOM file, and unpacks those that are run-length coded. */
final class DicomFragments {
    private static final int RUN_LENGTH_HEADER = 64;
    private static final int START_OF_JPEG = 0xD8FF;
    private static final int START_OF_JPEG_2000 = 0x4FFF;

    private final Path file;
    /** For each frame, the position and length of its fragments. */
    private final List<List<long[]>> frames = new ArrayList<>();

    /** Throws {@link EOFException} unless all frames are there whole, since decoders pad what is missing. */
    DicomFragments(Path file, long offset, int frameCount) throws IOException {
        this.file = file;
        List<long[]> fragments = new ArrayList<>();
        try (FileInput input = new FileInput(file)) {
            input.setByteOrder(ByteOrder.LITTLE_ENDIAN);
            input.seek(offset);
            for (int tag = DicomHeader.readTag(input);
                    tag != DicomHeader.SEQUENCE_END;
                    tag = DicomHeader.readTag(input)) {
                long length = input.readUnsignedInt();
                if (tag != DicomHeader.ITEM) {
                    throw new EOFException();
                }
                fragments.add(new long[] {input.getStreamPosition(), length});
                input.seek(input.getStreamPosition() + length);
            }
            // The closing element has a length too.
            input.readInt();
            // The first item is an optional table of offsets.
            for (long[] fragment : fragments.subList(1, fragments.size())) {
                input.seek(fragment[0]);
                int start = input.readUnsignedShort();
                boolean marked = frameCount > 1 && (start == START_OF_JPEG || start == START_OF_JPEG_2000);
                if (frames.isEmpty() || marked || fragments.size() - 1 == frameCount) {
                    frames.add(new ArrayList<>());
                }
                frames.get(frames.size() - 1).add(fragment);
            }
        }
        if (frames.size() != frameCount) {
            throw new EOFException();
        }
    }

    /** The compressed bytes of a frame. */
    byte[] frame(int index) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        try (FileInput input = new FileInput(file)) {
            for (long[] fragment : frames.get(index)) {
                byte[] bytes = new byte[Math.toIntExact(fragment[1])];
                input.seek(fragment[0]);
                input.readFully(bytes);
                joined.write(bytes);
            }
        }
        return joined.toByteArray();
    }

    /** Unpacks a frame as a {@link FrameDecoder} does. It has a segment for each byte of a pixel, the highest first. */
    static byte[] unpackRuns(byte[] frame, int pixels, int samples, int sampleBytes) throws EOFException {
        int step = samples * sampleBytes;
        ByteBuffer header = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        if (frame.length < RUN_LENGTH_HEADER || header.getInt() != step) {
            throw new EOFException();
        }
        byte[] unpacked = new byte[pixels * step];
        for (int segment = 0; segment < step; segment++) {
            int from = header.getInt();
            int end = segment + 1 < step ? header.getInt(header.position()) : frame.length;
            try {
                int first = segment + sampleBytes - 1 - 2 * (segment % sampleBytes);
                unpackSegment(ByteBuffer.wrap(frame, from, end - from), unpacked, first, step);
            } catch (BufferUnderflowException | IndexOutOfBoundsException cut) {
                throw new EOFException();
            }
        }
        return unpacked;
    }

    /** PackBits: after a code from 0 come that many bytes and one more; after a negative one, a byte to repeat. */
    private static void unpackSegment(ByteBuffer segment, byte[] target, int first, int step) {
        for (int to = first; to < target.length; ) {
            int code = segment.get();
            int count = code == Byte.MIN_VALUE ? 0 : Math.abs(code) + 1;
            for (int i = 0; i < count && to < target.length; i++, to += step) {
                target[to] = code >= 0 || i == 0 ? segment.get() : target[to - step];
            }
        }
    }
}
