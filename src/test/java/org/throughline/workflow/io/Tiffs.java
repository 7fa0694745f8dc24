package org.throughline.workflow.io;

import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.workflow.io.tiff.TiffDirectory;
import org.throughline.workflow.io.tiff.TiffPage;

/** Writes uncompressed 8-bit TIFF files with the tags that a test wants. */
public final class Tiffs {
    private final ByteBuffer bytes =
            ByteBuffer.allocate(1 << 21).putInt(0x4D4D002A).putInt(0);
    private final Map<Integer, Object> tags = new TreeMap<>();
    private int link = 4;

    /** An OME-TIFF with a series of one plane for each image, named "well 1" and so on. */
    public static Path series(Path file, ImageProcessor... planes) throws IOException {
        String images = IntStream.range(0, planes.length)
                .mapToObj(i ->
                        "<Image Name='well %d'><Pixels DimensionOrder='XYCZT' PhysicalSizeX='%1$d'>".formatted(i + 1)
                                + "<TiffData IFD='" + i + "'/></Pixels></Image>")
                .collect(Collectors.joining());
        Tiffs tiff = new Tiffs().described("<OME>" + images + "</OME>");
        Stream.of(planes).forEach(plane -> tiff.page(plane.getWidth(), plane.getHeight(), (byte[]) plane.getPixels()));
        return tiff.save(file);
    }

    public static TiffPage firstPage(Path file) throws IOException {
        try (FileInput input = new FileInput(file)) {
            return new TiffPage(file, TiffDirectory.first(input));
        }
    }

    /** Sets a tag for all further pages: an integer, a text, a double for a ratio, {@link Words}, or a list. */
    Tiffs tag(int code, Object value) {
        tags.put(code, value);
        return this;
    }

    /** Appends bytes that a tag can point to, and tells where. */
    int put(byte[] data) {
        bytes.put(data);
        return bytes.position() - data.length;
    }

    /** A tag's type and count with its 32-bit words, of which MetaMorph has more than the count says. */
    record Words(int type, int count, int... words) {
        byte[] bytes() {
            ByteBuffer data = ByteBuffer.allocate(4 * words.length);
            data.asIntBuffer().put(words);
            return data.array();
        }
    }

    Tiffs described(String description) {
        return tag(270, description);
    }

    /** Pixels of this value, with so many samples each. */
    Tiffs page(int width, int height, int samples, int value) {
        byte[] pixels = new byte[width * height * samples];
        Arrays.fill(pixels, (byte) value);
        return page(width, height, pixels);
    }

    /** The directory follows the pixels, as libtiff has it. */
    Tiffs page(int width, int height, byte[] pixels) {
        int samples = pixels.length / (width * height);
        Map<Integer, Object> all = new TreeMap<>(Map.of(256, width, 257, height, 258, 8, 262, samples == 3 ? 2 : 1));
        all.putAll(Map.of(273, bytes.position(), 277, samples, 278, height, 279, pixels.length));
        all.putAll(tags);
        bytes.put(pixels);
        ByteBuffer entries = ByteBuffer.allocate(24 * all.size());
        all.forEach((code, value) -> (value instanceof List<?> several ? several : List.of(value))
                .forEach(one -> write(entries.putShort(code.shortValue()), one)));
        bytes.putInt(link, bytes.position())
                .putShort((short) (entries.position() / 12))
                .put(entries.flip());
        link = bytes.position();
        bytes.putInt(0);
        return this;
    }

    private void write(ByteBuffer entry, Object value) {
        if (value instanceof Integer number) {
            entry.putShort((short) 4).putInt(1).putInt(number);
        } else if (value instanceof Double ratio) {
            write(entry, new Words(5, 1, (int) (ratio * 100), 100));
        } else if (value instanceof Words words) {
            entry.putShort((short) words.type).putInt(words.count).putInt(put(words.bytes()));
        } else {
            byte[] text = (value + "\0").getBytes(StandardCharsets.UTF_8);
            entry.putShort((short) 2).putInt(text.length).putInt(put(text));
        }
    }

    Path save(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()));
    }
}
