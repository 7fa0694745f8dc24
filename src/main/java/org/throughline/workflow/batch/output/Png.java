package org.throughline.workflow.batch.output;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes pictures as PNG. ImageIO tries five filters on every row, which takes as long as finding the curve. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final byte TRUE_COLOUR = 2;
    private static final byte INDEXED = 3;
    /** The filter that stores each byte less that of the pixel on its left. */
    private static final byte SUB = 1;

    private static final int TRIAL_ROWS = 8;

    private final int[] pixels;
    private final int width;
    private final int height;
    private final Optional<Palette> palette;
    private final byte[] row;

    private Png(BufferedImage picture, boolean exact) {
        width = picture.getWidth();
        height = picture.getHeight();
        pixels = picture.getType() == BufferedImage.TYPE_INT_RGB
                ? ((DataBufferInt) picture.getRaster().getDataBuffer()).getData()
                : picture.getRGB(0, 0, width, height, null, 0, width);
        palette = exact ? Optional.empty() : Palette.of(pixels);
        row = new byte[1 + width * (palette.isPresent() ? 1 : 3)];
        row[0] = SUB;
    }

    /** Keeps every colour exactly. */
    static void write(BufferedImage picture, OutputStream file) throws IOException {
        new Png(picture, true).write(new DataOutputStream(file));
    }

    /** For a picture that is only looked at: with a {@link Palette}, where one serves. */
    static void writeForViewing(BufferedImage picture, OutputStream file) throws IOException {
        new Png(picture, false).write(new DataOutputStream(file));
    }

    private void write(DataOutputStream file) throws IOException {
        file.writeLong(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        header.put((byte) Byte.SIZE).put(palette.isPresent() ? INDEXED : TRUE_COLOUR);
        writeChunk("IHDR", header.array(), file);
        if (palette.isPresent()) {
            ByteBuffer colours = ByteBuffer.allocate(3 * palette.get().colours.length);
            Arrays.stream(palette.get().colours)
                    .forEach(rgb -> colours.put((byte) (rgb >> 16)).putShort((short) rgb));
            writeChunk("PLTE", colours.array(), file);
        }
        // zlib's search for repeats pays only in drawings, and its Huffman code not even in noise.
        int step = Math.max(1, height / TRIAL_ROWS);
        double ratio = deflate(Deflater.BEST_SPEED, Deflater.DEFAULT_STRATEGY, step).length
                / (row.length * Math.ceil((double) height / step));
        int level = ratio > 0.75 ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED;
        writeChunk("IDAT", deflate(level, ratio > 0.25 ? Deflater.HUFFMAN_ONLY : Deflater.DEFAULT_STRATEGY, 1), file);
        writeChunk("IEND", new byte[0], file);
    }

    /** Compresses one row in every {@code step}. */
    private byte[] deflate(int level, int strategy, int step) throws IOException {
        Deflater deflater = new Deflater(level);
        deflater.setStrategy(strategy);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(row.length * (height / step + 2));
        try (OutputStream stream = new DeflaterOutputStream(bytes, deflater, 1 << 16)) {
            for (int y = 0; y < height; y += step) {
                filterRow(y * width);
                stream.write(row);
            }
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    private void filterRow(int start) {
        if (palette.isPresent()) {
            Palette entries = palette.get();
            for (int x = 0, left = 0; x < width; x++) {
                int entry = entries.entryOf(pixels[start + x]);
                row[1 + x] = (byte) (entry - left);
                left = entry;
            }
        } else {
            for (int x = 0, left = 0; x < width; left = pixels[start + x++]) {
                int rgb = pixels[start + x];
                row[1 + 3 * x] = (byte) ((rgb >> 16) - (left >> 16));
                row[2 + 3 * x] = (byte) ((rgb >> 8) - (left >> 8));
                row[3 + 3 * x] = (byte) (rgb - left);
            }
        }
    }

    private static void writeChunk(String name, byte[] data, DataOutputStream file) throws IOException {
        byte[] type = name.getBytes(StandardCharsets.US_ASCII);
        CRC32 crc = new CRC32();
        crc.update(type);
        crc.update(data);
        file.writeInt(data.length);
        file.write(type);
        file.write(data);
        file.writeInt((int) crc.getValue());
    }
}
