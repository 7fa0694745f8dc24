package org.throughline.workflow.io;

import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
            ByteBuffer.allocate(1 << 20).putInt(0x4D4D002A).putInt(0);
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

    /** Sets a tag for all further pages: an integer, a text, or a double for a ratio. */
    Tiffs tag(int code, Object value) {
        tags.put(code, value);
        return this;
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
        ByteBuffer entries = ByteBuffer.allocate(12 * all.size());
        all.forEach((code, value) -> {
            entries.putShort(code.shortValue());
            if (value instanceof Integer number) {
                entries.putShort((short) 4).putInt(1).putInt(number);
            } else if (value instanceof Double ratio) {
                entries.putShort((short) 5).putInt(1).putInt(bytes.position());
                bytes.putInt((int) (ratio * 100)).putInt(100);
            } else {
                byte[] text = (value + "\0").getBytes(StandardCharsets.UTF_8);
                entries.putShort((short) 2).putInt(text.length).putInt(bytes.position());
                bytes.put(text);
            }
        });
        bytes.putInt(link, bytes.position()).putShort((short) all.size()).put(entries.array());
        link = bytes.position();
        bytes.putInt(0);
        return this;
    }

    Path save(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()));
    }
}
