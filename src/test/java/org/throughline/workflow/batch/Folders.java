package org.throughline.workflow.batch;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes input folders and reads result folders. */
public final class Folders {
    /** Fixed settings, under which a search takes milliseconds. */
    public static final List<String> QUICK = List.of("direction=vertical", "sigma=1.5", "links=4", "max-bend=10");

    private Folders() {}

    /** A noisy 64 x 80 image with a line from (x, 0) to (x + 7.9, 79). */
    public static ImageProcessor line(int x, double height) {
        Random random = new Random(x);
        ByteProcessor pixels = new ByteProcessor(64, 80);
        for (int i = 0; i < pixels.getPixelCount(); i++) {
            double across = i % 64 - x - 0.1 * (i / 64);
            pixels.set(i, (int) (60 + 6 * random.nextGaussian() + height * Math.exp(-across * across / 4.5)));
        }
        return pixels;
    }

    public static Path save(Path file, int x) throws IOException {
        return save(file, new ImagePlus("", line(x, 100)));
    }

    public static Path save(Path file, ImagePlus image) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, new FileSaver(image).serialize());
    }

    /** Every file below a folder, hidden ones too, with its bytes as text. */
    public static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    /** The cells of one column of a table without quoted cells. */
    public static List<String> column(Path table, String heading) throws IOException {
        List<String> lines = Files.readAllLines(table);
        int index = List.of(lines.get(0).split(",")).indexOf(heading);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }
}
