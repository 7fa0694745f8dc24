package org.throughline.workflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.io.FileInfo;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.throughline.detect.Progress;
import org.throughline.job.Job;
import org.throughline.job.JobSettings;
import org.throughline.job.Movie;
import org.throughline.job.SliceChoice;
import org.throughline.job.Table;
import org.throughline.workflow.io.Microscope.Layout;
import org.throughline.workflow.io.metadata.PhysicalUnits;
import org.throughline.workflow.io.opener.ImageJOpener;
import org.throughline.workflow.kymograph.KymographSettings;
import org.throughline.workflow.kymograph.Kymographs;

/** The clock and the ruler of movies as microscopes write them. */
class MoviesTest {
    private static final int BREAK = 3;

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("movies", 3 * Layout.values().length));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aVelocityIsTrueOrInPixelsAndFramesWithANote(int seed) throws IOException {
        Random random = new Random(7919L * seed + 1);
        Layout layout = Layout.values()[seed % Layout.values().length];
        // MetaMorph's clock counts milliseconds.
        double least = layout == Layout.STK || layout == Layout.METAMORPH_TIFF ? -1.5 : -6;
        double interval = Math.pow(10, random.nextDouble(least, 5.5));
        boolean even = layout == Layout.IMAGEJ || layout == Layout.POSITION_ALONE;
        int kind = even ? 0 : random.nextInt(5);
        double[] times = times(random, kind, interval);
        Microscope scope = new Microscope(times, random.nextDouble(60, 120) / times[times.length - 1]);
        scope.channels = 1 + random.nextInt(3);
        scope.pixel = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-1.5, 1));
        scope.asked = interval * List.of(0.0, 0.4, 1.0).get(random.nextInt(3));
        scope.lengthUnit = List.of("nm", "\u00b5m", "mm", "m", "\u00c5").get(random.nextInt(5));
        scope.timeUnit = List.of("\u00b5s", "ms", "s", "min", "h", "d").get(random.nextInt(6));
        Path file = scope.write(layout, folder);
        boolean inImageJ = random.nextInt(3) == 0;

        Kymographs made = kymographs(inImageJ ? IJ.openImage(file.toString()) : open(file));
        String saved = made.save(folder.resolve("out")).get(0).toString();
        ResultsTable runs = Job.of(
                        random.nextBoolean() ? IJ.openImage(saved) : open(Path.of(saved)),
                        JobSettings.options().apply(JobSettings.defaults(), "preset=tracks threads=1"))
                .run(Progress.SILENT)
                .table(Table.RUNS);

        assertThat(Arrays.stream(runs.getColumn("curve")).distinct()).hasSizeBetween(1, kind == BREAK ? 2 : 1);
        String unit = runs.getStringValue("unit", 0);
        String timeUnit = runs.getStringValue("time_unit", 0);
        assertThat(unit.equals("pixel")).as(unit).isEqualTo(scope.pixel == 0).isEqualTo(isNoted("no pixel size"));
        assertThat(timeUnit.equals("frame"))
                .as(timeUnit)
                .isEqualTo(layout == Layout.POSITION_ALONE)
                .isEqualTo(isNoted("counts in frames"));
        double perPixel = scope.pixel == 0 ? 1 : scope.pixel * 1e-6 / PhysicalUnits.metres(unit);
        double perStep = timeUnit.equals("frame") ? interval : PhysicalUnits.seconds(timeUnit);
        int last = runs.size() - 1;
        assertThat(Arrays.stream(runs.getColumn("velocity")))
                .as(layout + " " + kind + " " + notes)
                .allSatisfy(velocity ->
                        assertThat(velocity).isCloseTo(scope.speed * perPixel * perStep, withinPercentage(2)));
        double lastTime = (runs.getValue("start_time", last) + runs.getValue("duration", last)) * perStep;
        assertThat(Arrays.stream(times)).anyMatch(time -> Math.abs(time - lastTime) < 0.1 * interval);
    }

    @ParameterizedTest
    @CsvSource({
        "CONTINUED, 20, ''",
        "CONTINUED_AND_RENAMED, 20, ''",
        "FILE_PER_CHANNEL, 20, ''",
        "FURTHER_POSITION, 20, ''",
        "POSITION_WITH_JSON, 20, ''",
        "STK, 20, ''",
        "FIRST_OF_TWO, 11, a_1.ome.tif is missing",
        "POSITION_ALONE, 20, lie in p0.ome.tif"
    })
    void everyPlaneFindsItsPlace(Layout layout, int frames, String note) throws IOException {
        Microscope scope = Microscope.steady(20);
        scope.channels = 2;

        ImagePlus movie = open(scope.write(layout, folder));

        assertThat(movie.getDimensions()).endsWith(2, 1, frames);
        IntStream.range(0, 2 * frames - 1)
                .forEach(
                        page -> assertThat(movie.getStack().getPixels(page + 1)).isEqualTo(scope.pixels(page)));
        assertThat(note.isEmpty() ? notes.isEmpty() : isNoted(note))
                .as("" + notes)
                .isTrue();
    }

    @Test
    void aFileThatContinuesAnotherGivesTheSameMovieAndNamesTheFirst() throws IOException {
        Path first = Microscope.steady(20).write(Layout.CONTINUED, folder);
        Path second = folder.resolve("a_1.ome.tif");

        assertThat(open(second).getNFrames()).isEqualTo(20);
        assertThat(new ImageJOpener().read(second).firstPart()).contains(first);
        assertThat(new ImageJOpener().read(first).firstPart()).isEmpty();
        assertThat(new ImageJOpener().read(first).companions()).containsExactly(second);
    }

    @Test
    void aNamesakeFromAnotherAcquisitionIsNotJoined() throws IOException {
        Path first = Microscope.steady(20).write(Layout.CONTINUED, folder);
        Microscope other = Microscope.steady(20);
        other.microManager(
                folder, "a_1.ome.tif", Microscope.ome(other.image(page -> "b.ome.tif")), page -> "a_1.ome.tif", false);

        assertThat(open(first).getNFrames()).isEqualTo(11);
        assertThat(isNoted("another acquisition")).isTrue();
    }

    @Test
    void aRenamedPositionGetsNoTimeThatMayBeAnothers() throws IOException {
        Microscope slow = new Microscope(new double[] {0, 1, 2}, 1);
        Microscope fast = Microscope.steady(3);
        String xml = Microscope.ome(slow.image(page -> "p0.ome.tif") + fast.image(page -> "p1.ome.tif"));

        Movie movie =
                new Movie(open(fast.microManager(folder, "mine.tif", xml, page -> "mine.tif", false)), SliceChoice.ALL);

        assertThat(movie.timeUnit()).isEqualTo("frame");
        assertThat(isNoted("Warning: this file was renamed")).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"POSITION_ALONE, no pixel size", "ONE_FILE, Warning: programs that know no pixel size"})
    void exactlyOneMicrometreIsNotTakenOnTrust(Layout layout, String note) throws IOException {
        Microscope scope = Microscope.steady(3);
        scope.pixel = 1;

        kymographs(open(scope.write(layout, folder)));

        assertThat(isNoted(note)).isTrue();
    }

    @Test
    void aSkippedPlaneIsEmptyAndNoCopyOfAnEarlierOne() throws IOException {
        Microscope scope = Microscope.steady(4);
        String xml = Microscope.ome(scope.image(page -> "a.tif").replace("IFD='2'", "IFD='1'"));

        ImagePlus rows = kymographs(open(scope.microManager(folder, "a.tif", xml, page -> "a.tif", false)))
                .images()
                .get(0);

        assertThat(IntStream.range(0, 4)
                        .filter(row -> Float.isNaN(rows.getProcessor().getf(9, row))))
                .containsExactly(2);
    }

    @Test
    void anAcquisitionThatCrashedIsReadByItsPlanesJson() throws IOException {
        Path file = Microscope.steady(5).microManager(folder, "a.tif", "    ", page -> "a.tif", true);
        byte[] whole = Files.readAllBytes(file);
        Files.write(
                file,
                ByteBuffer.allocate(whole.length + 64)
                        .put(whole)
                        .putInt(whole.length - 4, whole.length)
                        .array());

        assertThat(open(file).getCalibration().frameInterval).isCloseTo(0.25, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        // frames kept, their labels' step, the interval shown, the right one, note
        "20, 0, 0.1, 0.25, The stamps count",
        "20, 0, 2, 2, Warning: the time stamps are 0.25 s apart",
        "10, 2, 0.2, 0.5, The stamps count",
        "10, 0, 0.1, 0.25, Warning: the file has time stamps for 20 frames"
    })
    void anImageFromFijisImporterHasItsStampsInItsDescription(
            int frames, int step, double shown, double interval, String note) {
        Microscope scope = Microscope.steady(20);
        scope.asked = 0.1;
        ImagePlus image = IJ.createHyperStack("a", 9, 9, 1, 1, frames, 8);
        FileInfo file = new FileInfo();
        file.description = Microscope.ome(Microscope.steady(2).image(page -> "a") + scope.image(page -> "b"));
        image.setFileInfo(file);
        image.setProperty("Series", 1);
        image.getCalibration().frameInterval = shown;
        for (int frame = 0; frame < frames && step > 0; frame++) {
            image.getStack().setSliceLabel("t:" + (frame * step + 1) + "/20 - b", frame + 1);
        }

        Movie movie = new Movie(image, SliceChoice.ALL);

        assertThat(movie.interval()).isCloseTo(interval, within(1e-9));
        assertThat(movie.notes()).anyMatch(text -> text.contains(note));
    }

    @Test
    void anImageSequenceHasItsStampsInItsLabelsAlsoOnceSaved() throws IOException {
        ImagePlus image = IJ.createImage("a", 9, 9, 3, 8);
        IntStream.rangeClosed(1, 3)
                .forEach(n -> image.getStack().setSliceLabel("img.tif\n{\"ElapsedTime-ms\": " + 40 * n + "}", n));

        IJ.saveAsTiff(image, folder.resolve("a.tif").toString());

        assertThat(List.of(image, open(folder.resolve("a.tif"))))
                .allMatch(movie -> new Movie(movie, SliceChoice.ALL).interval() == 0.04);
    }

    /** Even, jittered, with dropped frames, with a break, or with a change of rate. */
    private static double[] times(Random random, int kind, double interval) {
        double[] times = new double[70];
        for (int frame = 1; frame < times.length; frame++) {
            double step = switch (kind) {
                case 1 -> random.nextDouble(0.7, 1.3);
                case 2 -> random.nextInt(8) == 0 ? 2 + random.nextInt(3) : 1;
                case BREAK -> frame == 25 ? 60 : 1;
                case 4 -> frame > 30 ? 3 : 1;
                default -> 1;
            };
            times[frame] = times[frame - 1] + step * interval;
        }
        return times;
    }

    private ImagePlus open(Path file) throws IOException {
        OpenImage opened = new ImageJOpener().open(file, ImageJOpenerTest.NO_LIMIT);
        notes.addAll(opened.notes());
        return opened.image();
    }

    private Kymographs kymographs(ImagePlus movie) {
        Kymographs made = Kymographs.of(
                movie, List.of(new Line(0, 3, Microscope.WIDTH - 1, 3)), KymographSettings.defaults(), Progress.SILENT);
        notes.addAll(made.notes());
        return made;
    }

    private boolean isNoted(String words) {
        return notes.stream().anyMatch(note -> note.contains(words));
    }
}
