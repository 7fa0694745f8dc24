package org.throughline.workflow.io;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A plane's bytes as a file or decoder gives them, with one or more samples a pixel. */
public final class StoredPlane {
    private final ByteBuffer data;
    private final SampleType type;
    private final int width;
    private final int height;
    private final int samples;
    private final boolean interleaved;

    /** Without {@code interleaved}, each sample has a whole plane of its own. */
    public StoredPlane(ByteBuffer data, SampleType type, int width, int height, int samples, boolean interleaved)
            throws EOFException {
        if (data.limit() < (long) width * height * samples * type.bytes) {
            throw new EOFException();
        }
        this.data = data;
        this.type = type;
        this.width = width;
        this.height = height;
        this.samples = samples;
        this.interleaved = interleaved;
    }

    /** The rows of one of the samples. */
    public PixelType.Rows band(int sample) {
        int start = (interleaved ? sample : sample * width * height) * type.bytes;
        int step = (interleaved ? samples : 1) * type.bytes;
        return (y, values) -> Arrays.setAll(values, x -> type.read(data, start + (y * width + x) * step));
    }

    /** An array for ImageJ: one sample, or the first three as colours. */
    public Object toArray(PixelType target, int sample) {
        return target.plane(
                width,
                height,
                target == PixelType.RGB ? PixelType.packed(band(0), band(1), band(2), width) : band(sample));
    }
}
