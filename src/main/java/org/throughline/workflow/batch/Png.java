package org.throughline.workflow.batch;

import java.awt.image.BufferedImage;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** Writes RGB pictures as PNG. ImageIO tries five filters on every row, which takes as long as finding the curve. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final byte[] EIGHT_BIT_RGB = {8, 2, 0, 0, 0};
    private static final int CHUNK_BYTES = 1 << 16;

    private Png() {}

    static void write(BufferedImage picture, OutputStream file) throws IOException {
        DataOutputStream output = new DataOutputStream(file);
        output.writeLong(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + EIGHT_BIT_RGB.length);
        header.putInt(picture.getWidth()).putInt(picture.getHeight()).put(EIGHT_BIT_RGB);
        writeChunk("IHDR", ByteBuffer.wrap(header.array()), output);
        writePixels(picture, output);
        writeChunk("IEND", ByteBuffer.allocate(0), output);
    }

    private static void writePixels(BufferedImage picture, DataOutputStream output) throws IOException {
        int[] row = new int[picture.getWidth()];
        PixelDeflater deflater = new PixelDeflater(row.length, CHUNK_BYTES);
        for (int y = 0; y < picture.getHeight(); y++) {
            if (deflater.output.available() >= CHUNK_BYTES) {
                writeChunk("IDAT", deflater.output.take(), output);
            }
            if (picture.getType() == BufferedImage.TYPE_INT_RGB) {
                picture.getRaster().getDataElements(0, y, row.length, 1, row);
            } else {
                picture.getRGB(0, y, row.length, 1, row, 0, row.length);
            }
            deflater.add(row);
        }
        deflater.finish();
        writeChunk("IDAT", deflater.output.take(), output);
    }

    private static void writeChunk(String name, ByteBuffer data, DataOutputStream output) throws IOException {
        byte[] type = name.getBytes(StandardCharsets.US_ASCII);
        CRC32 crc = new CRC32();
        crc.update(type);
        crc.update(data.array(), 0, data.limit());
        output.writeInt(data.limit());
        output.write(type);
        output.write(data.array(), 0, data.limit());
        output.writeInt((int) crc.getValue());
    }
}
