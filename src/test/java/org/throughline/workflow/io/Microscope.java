package org.throughline.workflow.io;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.throughline.workflow.io.metadata.PhysicalUnits;

/** Records a particle that moves steadily along row 3 in the first channel, and writes it as microscopes do. */
final class Microscope {
    static final int WIDTH = 140;
    static final int HEIGHT = 7;

    enum Layout {
        ONE_FILE,
        RENAMED,
        CONTINUED,
        CONTINUED_AND_RENAMED,
        FIRST_OF_TWO,
        FILE_PER_CHANNEL,
        FURTHER_POSITION,
        POSITION_ALONE,
        POSITION_WITH_JSON,
        STK,
        METAMORPH_TIFF,
        IMAGEJ
    }

    /** In seconds. */
    final double[] times;
    /** In pixels a second. */
    final double speed;

    int channels = 1;
    /** In micrometres; 0 if unknown. */
    double pixel = 0.16;
    /** In seconds; 0 for a burst. */
    double asked;

    String lengthUnit = "\u00b5m";
    String timeUnit = "ms";

    Microscope(double[] times, double speed) {
        this.times = times;
        this.speed = speed;
    }

    /** So many frames a quarter of a second apart, and a pixel a frame. */
    static Microscope steady(int frames) {
        return new Microscope(
                IntStream.range(0, frames).mapToDouble(frame -> frame / 4.0).toArray(), 4);
    }

    /** Returns the file to open. */
    Path write(Layout layout, Path folder) throws IOException {
        int pages = channels * times.length;
        // Files are full whenever they are, also within a frame.
        int half = pages / 2 + 1;
        IntFunction<String> halves = page -> page < half ? "a.ome.tif" : "a_1.ome.tif";
        return switch (layout) {
            case ONE_FILE -> dataSet(folder, page -> "a.ome.tif");
            case RENAMED -> Files.move(write(Layout.ONE_FILE, folder), folder.resolve("best.ome.tif"));
            case CONTINUED -> dataSet(folder, halves);
            case CONTINUED_AND_RENAMED -> Files.move(dataSet(folder, halves), folder.resolve("best.ome.tif"));
            case FIRST_OF_TWO -> {
                Files.delete(dataSet(folder, halves).resolveSibling("a_1.ome.tif"));
                yield folder.resolve("a.ome.tif");
            }
            case FILE_PER_CHANNEL -> dataSet(folder, page -> "c" + page % channels + ".ome.tif");
            case FURTHER_POSITION, POSITION_ALONE, POSITION_WITH_JSON -> {
                IntFunction<String> first = page -> "p0.ome.tif";
                IntFunction<String> second = page -> "p1.ome.tif";
                if (layout == Layout.FURTHER_POSITION) {
                    microManager(folder, "p0.ome.tif", ome(image(first) + image(second)), first, false);
                }
                String stub = ome("<BinaryOnly MetadataFile='p0.ome.tif' UUID='urn:uuid:p0.ome.tif'/>");
                yield microManager(folder, "p1.ome.tif", stub, second, layout == Layout.POSITION_WITH_JSON);
            }
            case STK -> stk(folder.resolve("a.stk"));
            case METAMORPH_TIFF -> metaMorphTiff(folder.resolve("a.tif"));
            case IMAGEJ -> imageJ(folder.resolve("a.tif"));
        };
    }

    static String ome(String content) {
        return "<?xml version='1.0'?><OME xmlns='urn:ome'>" + content + "</OME>";
    }

    /** The XML of the movie, whose pages lie in these files. */
    String image(IntFunction<String> files) {
        double second = 1 / PhysicalUnits.seconds(timeUnit);
        StringBuilder xml = new StringBuilder("<Image><Pixels DimensionOrder='XYCZT' SizeZ='1' SizeC='%d' SizeT='%d'"
                .formatted(channels, times.length));
        if (pixel > 0) {
            xml.append(" PhysicalSizeX='%s' PhysicalSizeXUnit='%s'".formatted(inLengthUnit(), lengthUnit));
        }
        xml.append(asked > 0 ? " TimeIncrement='%s' TimeIncrementUnit='%s'>".formatted(asked * second, timeUnit) : ">");
        for (int page = 0; page < channels * times.length; page++) {
            String file = files.apply(page);
            long ifd = IntStream.range(0, page)
                    .mapToObj(files)
                    .filter(file::equals)
                    .count();
            xml.append("<TiffData FirstC='%d' FirstT='%d' IFD='%d' PlaneCount='1'>"
                            .formatted(page % channels, page / channels, ifd))
                    .append("<UUID FileName='%s'>urn:uuid:%1$s</UUID></TiffData>".formatted(file))
                    .append("<Plane TheC='%d' TheT='%d' TheZ='0' DeltaT='%s' DeltaTUnit='%s'/>"
                            .formatted(page % channels, page / channels, stamp(page) * second, timeUnit));
        }
        return xml + "</Pixels></Image>";
    }

    byte[] pixels(int page) {
        Random noise = new Random(page);
        double place = page % channels == 0 ? 10 + speed * times[page / channels] : 5 + 30 * (page % channels);
        byte[] pixels = new byte[WIDTH * HEIGHT];
        for (int i = 0; i < pixels.length; i++) {
            double spot = Math.exp(-(Math.pow(i % WIDTH - place, 2) + Math.pow(i / WIDTH - 3, 2)) / 4);
            pixels[i] = (byte) Math.round(40 + 150 * spot + 4 * noise.nextGaussian());
        }
        return pixels;
    }

    private double stamp(int page) {
        return times[page / channels] + (times[1] - times[0]) * (3 + page % channels / 10.0);
    }

    private double inLengthUnit() {
        return pixel * PhysicalUnits.factor("um", lengthUnit);
    }

    private Path dataSet(Path folder, IntFunction<String> files) throws IOException {
        String xml = ome(image(files));
        for (String name : IntStream.range(0, channels * times.length)
                .mapToObj(files)
                .distinct()
                .toList()) {
            microManager(folder, name, xml, files, false);
        }
        return folder.resolve(files.apply(0));
    }

    Path microManager(Path folder, String name, String xml, IntFunction<String> files, boolean json)
            throws IOException {
        String forImageJ =
                "ImageJ=1.53c\nchannels=%d\nframes=%d\nhyperstack=true\nunit=um\n".formatted(channels, times.length);
        Tiffs.Words resolution = new Tiffs.Words(5, 1, pixel > 0 ? (int) (1e4 / pixel) : -1, 1);
        Tiffs tiff = new Tiffs()
                .tag(270, List.of(xml, forImageJ))
                .tag(282, resolution)
                .tag(283, resolution)
                .tag(296, 3);
        for (int page = 0; page < channels * times.length; page++) {
            if (json) {
                tiff.tag(
                        51123,
                        "{\"PixelSizeUm\":%s,\"Frame\":%d,\"ChannelIndex\":%d,\"ElapsedTime-ms\":\"%s\"}"
                                .formatted(pixel, page / channels, page % channels, stamp(page) * 1000));
            }
            if (files.apply(page).equals(name)) {
                tiff.page(WIDTH, HEIGHT, pixels(page)).tag(270, List.of());
            }
        }
        return tiff.save(folder.resolve(name));
    }

    /** It begins shortly before midnight. */
    private Path stk(Path file) throws IOException {
        int pages = channels * times.length;
        List<Integer> planes = new ArrayList<>();
        ByteBuffer pixels = ByteBuffer.allocate(pages * WIDTH * HEIGHT);
        for (int page = 0; page < pages; page++) {
            long millis = 86_399_000 + Math.round(stamp(page) * 1000);
            planes.addAll(List.of(0, 1, 2_458_000 + (int) (millis / 86_400_000), (int) (millis % 86_400_000), 0, 0));
            pixels.put(pixels(page));
        }
        Tiffs tiff = new Tiffs();
        int size = tiff.put(new Tiffs.Words(5, 1, (int) Math.round(pixel * 1e4), 10_000).bytes());
        int unit = tiff.put("\0\0\0\3\u00b5m\0\0".getBytes(StandardCharsets.ISO_8859_1));
        return tiff.tag(273, tiff.put(pixels.array()))
                .tag(33628, new Tiffs.Words(4, 4, 3, pixel > 0 ? 1 : 0, 4, size, 5, size, 6, unit))
                .tag(
                        33629,
                        new Tiffs.Words(
                                5, pages, planes.stream().mapToInt(word -> word).toArray()))
                .tag(
                        33630,
                        new Tiffs.Words(
                                5,
                                pages,
                                IntStream.range(0, 2 * pages)
                                        .map(i -> i % 2 == 1 ? 1 : 488 + i / 2 % channels)
                                        .toArray()))
                .page(WIDTH, HEIGHT, 1, 0)
                .save(file);
    }

    private Path metaMorphTiff(Path file) throws IOException {
        Tiffs tiff = new Tiffs();
        for (int page = 0; page < channels * times.length; page++) {
            LocalDateTime time = LocalDateTime.of(2020, 2, 28, 23, 59, 58).plusNanos(Math.round(stamp(page) * 1e9));
            tiff.described("<MetaData><PlaneInfo>"
                            + property("spatial-calibration-state", pixel > 0 ? "on" : "off")
                            + property("spatial-calibration-x", pixel > 0 ? pixel : 1)
                            + property("spatial-calibration-units", "um")
                            + property("wavelength", 488 + page % channels)
                            + property(
                                    "acquisition-time-local",
                                    time.format(DateTimeFormatter.ofPattern("yyyyMMdd HH:mm:ss.SSS")))
                            + "</PlaneInfo></MetaData>")
                    .page(WIDTH, HEIGHT, pixels(page));
        }
        return tiff.save(file);
    }

    private static String property(String name, Object value) {
        return "<prop id=\"%s\" type=\"string\" value=\"%s\"/>".formatted(name, value);
    }

    /** It has no stamps, so the frames must be even. */
    private Path imageJ(Path file) {
        ImagePlus movie = IJ.createHyperStack("a", WIDTH, HEIGHT, channels, 1, times.length, 8);
        IntStream.range(0, movie.getStackSize())
                .forEach(page ->
                        System.arraycopy(pixels(page), 0, movie.getStack().getPixels(page + 1), 0, WIDTH * HEIGHT));
        if (pixel > 0) {
            movie.getCalibration().setUnit("micron");
            movie.getCalibration().pixelWidth = pixel;
            movie.getCalibration().pixelHeight = pixel;
        }
        movie.getCalibration().frameInterval = (times[1] - times[0]) / PhysicalUnits.seconds(timeUnit);
        movie.getCalibration().setTimeUnit(timeUnit);
        new FileSaver(movie).saveAsTiff(file.toString());
        return file;
    }
}
