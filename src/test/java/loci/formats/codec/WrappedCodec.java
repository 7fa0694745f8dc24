package loci.formats.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Not public, like the real one. Its streams are a start marker, then 16-bit values with the high byte first. */
abstract class WrappedCodec {
    private final int marker;

    WrappedCodec(int marker) {
        this.marker = marker;
    }

    public byte[] decompress(byte[] data, CodecOptions options) throws IOException {
        ByteBuffer stream = ByteBuffer.wrap(data);
        if (stream.getShort() != (short) marker) {
            throw new IOException("Not this codec's stream");
        }
        ByteBuffer values = ByteBuffer.allocate(stream.remaining());
        values.order(options.littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .asShortBuffer()
                .put(stream.asShortBuffer());
        return values.array();
    }
}
