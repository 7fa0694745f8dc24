package org.throughline.batch;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes RGB pictures as PNG. ImageIO tries five filters on every row, which takes as long as finding the curve. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final byte[] EIGHT_BIT_RGB = {8, 2, 0, 0, 0};

    private Png() {}

    static void write(BufferedImage picture, OutputStream file) throws IOException {
        DataOutputStream output = new DataOutputStream(file);
        output.writeLong(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + EIGHT_BIT_RGB.length);
        header.putInt(picture.getWidth()).putInt(picture.getHeight()).put(EIGHT_BIT_RGB);
        writeChunk("IHDR", header.array(), output);
        writeChunk("IDAT", deflate(picture), output);
        writeChunk("IEND", new byte[0], output);
    }

    private static byte[] deflate(BufferedImage picture) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        int[] colours = new int[picture.getWidth()];
        // A row starts with its filter, and 0 is none.
        byte[] row = new byte[1 + 3 * colours.length];
        try (OutputStream rows = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            for (int y = 0; y < picture.getHeight(); y++) {
                if (picture.getType() == BufferedImage.TYPE_INT_RGB) {
                    picture.getRaster().getDataElements(0, y, colours.length, 1, colours);
                } else {
                    picture.getRGB(0, y, colours.length, 1, colours, 0, colours.length);
                }
                unpack(colours, row);
                rows.write(row);
            }
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void unpack(int[] colours, byte[] row) {
        for (int x = 0; x < colours.length; x++) {
            row[3 * x + 1] = (byte) (colours[x] >> 16);
            row[3 * x + 2] = (byte) (colours[x] >> 8);
            row[3 * x + 3] = (byte) colours[x];
        }
    }

    private static void writeChunk(String name, byte[] data, DataOutputStream output) throws IOException {
        byte[] type = name.getBytes(StandardCharsets.US_ASCII);
        CRC32 crc = new CRC32();
        crc.update(type);
        crc.update(data);
        output.writeInt(data.length);
        output.write(type);
        output.write(data);
        output.writeInt((int) crc.getValue());
    }
}
