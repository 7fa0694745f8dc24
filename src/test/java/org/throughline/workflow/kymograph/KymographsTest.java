package org.throughline.workflow.kymograph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.RotatedRectRoi;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.detect.Progress;
import org.throughline.geometry.Point;
import org.throughline.job.DrawnCurves;
import org.throughline.job.Job;
import org.throughline.job.JobResult;
import org.throughline.job.JobSettings;
import org.throughline.job.Table;
import org.throughline.workflow.batch.input.RoiFiles;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.opener.ImageJOpener;
import org.throughline.workflow.report.Rois;

class KymographsTest {
    private static final int WIDTH = 90;
    private static final int HEIGHT = 60;
    private static final int FRAMES = 40;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "0.16, 0.16, 2, sec",
        "0.1, 0.2, 0.5, min",
        "0.16, 0.16, 300000, ms",
        "0.16, 0.16, 1200000, ms",
        "90, 90, 2e-7, sec",
        "0.16, 0.16, 2000000, sec"
    })
    void aSavedKymographGivesTheTrueVelocityWithNothingTyped(double width, double height, double interval, String unit)
            throws IOException {
        ImagePlus movie = movie(1, 1, FRAMES, (index, x, y) -> spot(x - 10 - 0.6 * index, y - 10 - 0.3 * index));
        movie.getCalibration().setUnit("um");
        movie.getCalibration().pixelWidth = width;
        movie.getCalibration().pixelHeight = height;
        movie.getCalibration().frameInterval = interval;
        movie.getCalibration().setTimeUnit(unit);

        Path file = make(movie, "width=3", new Line(0, 5, 80, 45)).save(folder).get(0);

        try (OpenImage saved = new ImageJOpener().open(file, (columns, rows, bytes) -> {})) {
            ResultsTable tracks = trace(saved.image()).table(Table.TRACKS);
            assertThat(tracks.getValue("run_speed", 0))
                    .isCloseTo(Math.hypot(0.6 * width, 0.3 * height) / interval, withinPercentage(1));
            assertThat(tracks.getStringValue("time_unit", 0)).isEqualTo(unit);
        }
    }

    @Test
    void stepsAreEqualRoundCorners() {
        ImagePlus movie = movie(1, 1, 2, (index, x, y) -> x + y);

        ImageProcessor rows = make(movie, "", line(10, 10, 20.5, 10, 20.5, 30))
                .images()
                .get(0)
                .getProcessor();

        assertThat(rows.getWidth()).isEqualTo(31);
        for (int x = 0; x < 31; x++) {
            assertThat(rows.getf(x, 1)).isCloseTo(20 + x, within(1e-3f));
        }
    }

    @Test
    void theStairsOfAFreehandLineAddNoLength() {
        FloatPolygon stairs = new FloatPolygon();
        IntStream.rangeClosed(0, 80).forEach(x -> stairs.addPoint(x, Math.round(0.4 * x)));

        ImagePlus kymograph = make(movie(1, 1, 2, (index, x, y) -> 1), "", new PolygonRoi(stairs, Roi.FREELINE))
                .images()
                .get(0);

        assertThat(kymograph.getWidth() - 1.0).isCloseTo(Math.hypot(80, 32), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"'', 0, 0", "'', 5, 10", "width=5, 0, 10", "width=5 across=max, 0, 50", "width=3 across=max, 5, 0"})
    void takesTheMeanOrMaximumAcrossTheWidth(String options, float drawnWidth, float expected) {
        Roi line = new Line(5, 20, 50, 20);
        line.setStrokeWidth(drawnWidth);

        Kymographs made = make(movie(1, 1, 2, (index, x, y) -> y == 22 ? 50 : 0), options, line);

        assertThat(made.images().get(0).getProcessor().getf(7, 0)).isCloseTo(expected, within(1e-3f));
    }

    @Test
    void keepsEveryChannelAndCombinesTheChosenSlices() {
        CompositeImage movie = new CompositeImage(movie(2, 3, 4, (index, x, y) -> index), IJ.COMPOSITE);
        movie.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 2);

        Kymographs current = make(movie, "", line(0, 0, 9, 0));
        ImagePlus all = IJ.openImage(make(movie, "slices=all across=max", line(0, 0, 9, 0))
                .save(folder)
                .get(0)
                .toString());

        assertThat(current.notes()).anyMatch(note -> note.contains("Only slice 1 of 3"));
        assertThat(current.images().get(0).getStack().getProcessor(2).getf(3, 1))
                .isEqualTo(7);
        assertThat(all.getDimensions()).containsExactly(10, 4, 2, 1, 1);
        assertThat(all.getStack().getProcessor(1).getf(3, 3)).isEqualTo(22);
        assertThat(all.getLuts()[1].getRGB(255)).isEqualTo(Color.MAGENTA.getRGB());
    }

    @Test
    void keepsColoursAndCalibratedValues() {
        ImagePlus colour = IJ.createImage("rgb", "RGB black", 20, 20, 3);
        colour.getStack().getProcessor(2).set(4, 5, 0x10c030);
        ImagePlus signed = IJ.createImage("signed", "16-bit black", 20, 20, 3);
        signed.getCalibration().setSigned16BitCalibration();

        assertThat(make(colour, "", line(0, 5, 9, 5))
                                .images()
                                .get(0)
                                .getProcessor()
                                .get(4, 1)
                        & 0xffffff)
                .isEqualTo(0x10c030);
        assertThat(make(signed, "", line(0, 5, 9, 5))
                        .images()
                        .get(0)
                        .getProcessor()
                        .getf(4, 1))
                .isEqualTo(-32768);
    }

    @Test
    void takesSlicesAsTimeAndSaysWhenTimeIsUnknown() {
        Kymographs made =
                make(movie(1, FRAMES, 1, (index, x, y) -> spot(x - 10 - 0.5 * index, y - 9)), "", line(0, 9, 80, 9));

        assertThat(made.notes()).hasSize(3).anyMatch(note -> note.contains("taken as time"));
        ResultsTable tracks =
                trace(IJ.openImage(made.save(folder).get(0).toString())).table(Table.TRACKS);
        assertThat(tracks.getValue("run_speed", 0)).isCloseTo(0.5, withinPercentage(1));
        assertThat(tracks.getStringValue("row_time_source", 0)).isEqualTo("none");
    }

    @Test
    void readsEachPlaneOfAVirtualStackOnceForAllLines() {
        List<Integer> read = new ArrayList<>();
        ImagePlus movie = new ImagePlus("virtual", new VirtualStack(WIDTH, HEIGHT, FRAMES) {
            @Override
            public ImageProcessor getProcessor(int n) {
                read.add(n);
                return new FloatProcessor(WIDTH, HEIGHT);
            }
        });
        read.clear();

        assertThat(make(movie, "", line(0, 0, 9, 0), line(0, 5, 19, 5)).images())
                .extracting(ImagePlus::getWidth)
                .containsExactly(10, 20);
        assertThat(read).hasSize(FRAMES).isSorted();
    }

    @Test
    void refusesWhatGivesNoKymograph() {
        ImagePlus movie = movie(1, 1, 2, (index, x, y) -> 1);

        assertThatThrownBy(() -> make(movie(2, 1, 1, (index, x, y) -> 1), "", line(0, 0, 9, 9)))
                .hasMessageContaining("single image");
        assertThatThrownBy(() -> make(movie, "")).hasMessageContaining("no line");
        assertThatThrownBy(() -> make(movie, "", new OvalRoi(1, 1, 5, 5))).hasMessageContaining("not another area");
        assertThatThrownBy(() -> make(movie, "", line(5, 5, 5, 5))).hasMessageContaining("shorter than a pixel");
        assertThatThrownBy(() -> make(movie, "", line(0, 70, 50, 70))).hasMessageContaining("not lie on the movie");
        assertThatThrownBy(() -> make(movie, "", line(0, 5, 1e9, 5))).hasMessageContaining("not lie on the movie");
        Kymographs leaving = make(movie, "", line(80, 5, 99, 5));
        assertThat(leaving.notes()).anyMatch(note -> note.contains("leaves the movie"));
        assertThat(leaving.images().get(0).getProcessor().getf(15, 0)).isNaN();
    }

    @Test
    void savingReplacesNoOtherImage() {
        ImagePlus movie = movie(1, 1, 2, (index, x, y) -> x);

        List<Path> first = make(movie, "", line(0, 0, 9, 0)).save(folder);

        assertThat(make(movie, "", line(0, 0, 9, 0)).save(folder)).isEqualTo(first);
        assertThat(make(movie, "", line(0, 0, 19, 0)).save(folder))
                .containsExactly(folder.resolve("movie-kymograph-2.tif"));
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void aKymographOfTheFirstVersionStillPutsTracksOnItsMovie() {
        ImagePlus kymograph = IJ.openImage("src/test/resources/org/throughline/kymograph/version-1.tif");

        SourceLine line = SourceLine.in(kymograph);
        SortedMap<Integer, Point> places = line.follow(List.of(new Point(0, 1), new Point(20, 3)));

        assertThat(line.movie()).isEqualTo("axon = 1.tif");
        assertThat(places).containsOnlyKeys(1, 2, 3);
        assertThat(places.get(1).distanceTo(new Point(2, 3)) + places.get(3).distanceTo(new Point(12, 8)))
                .isLessThan(1e-9);
        assertThat(SourceLine.isLineOf(kymograph, line(2, 3, 12, 3, 12, 9))).isTrue();
        kymograph.setProcessor(kymograph.getProcessor().resize(10, 4));
        assertThatThrownBy(() -> SourceLine.in(kymograph)).hasMessageContaining("no longer fits");
        kymograph.setProperty("Info", kymograph.getInfoProperty().replace("kymograph = 1", "kymograph = 3"));
        assertThatThrownBy(() -> SourceLine.in(kymograph)).hasMessageContaining("newer");
        kymograph.setProperty("Info", "throughline.kymograph = 1");
        assertThatThrownBy(() -> SourceLine.in(kymograph)).hasMessageContaining("damaged");
    }

    @Test
    void aLongIntervalThatTheFirstVersionSavedAsNothingIsRecovered() {
        ImagePlus kymograph = new ImagePlus(
                "old",
                movie(1, 1, 1, (index, x, y) -> spot(x - 10 - 0.5 * y, 0)).getProcessor());
        kymograph.getCalibration().setYUnit("ms");
        kymograph.getCalibration().setTimeUnit("ms");
        kymograph.getCalibration().pixelHeight = 1.2e6;
        kymograph.getCalibration().frameInterval = 1.2e6;
        IJ.saveAsTiff(kymograph, folder.resolve("old.tif").toString());

        assertThat(trace(IJ.openImage(folder.resolve("old.tif").toString()))
                        .table(Table.TRACKS)
                        .getValue("row_time", 0))
                .isEqualTo(1.2e6);
    }

    @Test
    void aKymographOfTheSecondVersionKnowsItsRowsFramesAndTimes() {
        // Frames at 0, 1, 2, 5, 6.2, 7 and 1007 s.
        ImagePlus kymograph = IJ.openImage("src/test/resources/org/throughline/kymograph/version-2.tif");
        List<Point> track = List.of(new Point(0, 0), new Point(7, 7), new Point(7, 208));

        SortedMap<Integer, Point> places = SourceLine.in(kymograph).follow(track);
        JobResult drawn = new DrawnCurves(kymograph, List.of(Rois.through(track, false)))
                .measure(JobSettings.defaults(), Progress.SILENT);

        assertThat(places.values())
                .extracting(point -> Math.rint(point.x()))
                .containsExactly(2.0, 3.0, 4.0, 7.0, 8.0, 9.0, 9.0);
        assertThat(drawn.table(Table.TRACKS).getValue("duration", 0)).isEqualTo(1007);
        assertThat(drawn.table(Table.TRACKS).getStringValue("row_time_source", 0))
                .isEqualTo("stamps");
        kymograph.setProcessor(kymograph.getProcessor().resize(kymograph.getWidth(), 300));
        assertThat(trace(kymograph).notes()).anyMatch(note -> note.matches("Warning: .*rows are taken as even.*"));
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "20, 1"})
    void whatATrackDidInABreakCountsOnlyIfItWentOn(double moved, int runs) {
        ImagePlus movie = stamped(movie(1, 1, FRAMES, (index, x, y) -> 0), frame -> frame + (frame < 20 ? 0 : 20));
        ImagePlus kymograph = make(movie, "", line(0, 0, 80, 0)).images().get(0);

        ResultsTable table = new DrawnCurves(kymograph, List.of(line(5, 0, 24, 19, 25 + moved, 40, 44 + moved, 59)))
                .measure(JobSettings.defaults(), Progress.SILENT)
                .table(Table.RUNS);

        assertThat(table.getColumn("velocity"))
                .containsOnly(new double[] {1}, within(1e-6))
                .hasSize(runs);
    }

    @Test
    void droppedFramesOfAColourMovieAreEmptyAndNotBlack() {
        Kymographs made = make(
                stamped(IJ.createImage("rgb", "RGB white", 20, 20, 5), frame -> frame + frame / 3),
                "",
                line(0, 5, 9, 5));

        assertThat(made.images().get(0).getDimensions()).containsExactly(10, 6, 3, 1, 1);
        assertThat(made.images().get(0).getProcessor().getf(4, 3)).isNaN();
        assertThat(made.notes()).anyMatch(note -> note.contains("channel=all"));
    }

    @Test
    void aRectangleIsALineAlongItsLongerSide() {
        ImagePlus movie = movie(1, 1, 2, (index, x, y) -> x + 100 * y);
        Roi turned = new RotatedRectRoi(70.9, 40.8, 30.1, 10.2, 7);
        Roi polygon = new PolygonRoi(turned.getFloatPolygon(), Roi.POLYGON);

        List<ImagePlus> made = make(movie, "", new Roi(10, 20, 30, 5), new Roi(10, 20, 3, 25), turned, polygon)
                .images();

        assertThat(made).extracting(ImagePlus::getWidth).startsWith(30, 25);
        assertThat(made)
                .extracting(image -> image.getStringProperty("throughline.width"))
                .containsExactly("5", "3", "7", "7");
        assertThat(made.stream()
                        .mapToDouble(image -> image.getProcessor().getf(0))
                        .toArray())
                .containsExactly(new double[] {2210, 2011, 4070, 1030}, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"100, 1", "-100, 2"})
    void findsThreeCrossingPathsAndTheirSpeeds(double height, int channels) {
        double[][] paths = {{10, 20, 150, 100, 0.8}, {150, 30, 10, 110, 1.3}, {60, 5, 85, 125, 2}};
        Random noise = new Random(1);
        ImagePlus movie = IJ.createHyperStack("paths.tif", 160, 130, channels, 1, 150, 32);
        for (int index = 0; index < movie.getStackSize(); index++) {
            ImageProcessor plane = movie.getStack().getProcessor(index + 1);
            double bleached = 2 - (double) index / movie.getStackSize();
            // A bright bar that only bleaches is no path.
            IntStream.range(0, plane.getPixelCount())
                    .forEach(i -> plane.setf(i, (float)
                            (200 + bleached * spot(i % 160 - 130, 0) + 12 * noise.nextGaussian())));
            for (int n = 0; n < 3 * paths.length && index % channels == channels - 1; n++) {
                double[] path = paths[n % 3];
                Point from = new Point(path[0], path[1]);
                Point to = new Point(path[2], path[3]);
                Point at = from.towards(to, (n / 3 / 3.0 + index / channels * path[4] / from.distanceTo(to)) % 1);
                for (int i = 0; i < 81; i++) {
                    int x = (int) at.x() + i % 9 - 4;
                    int y = (int) at.y() + i / 9 - 4;
                    plane.setf(x, y, plane.getf(x, y) + (float) (height / 100 * spot(x - at.x(), y - at.y())));
                }
            }
        }

        Kymographs made = make(movie, "line=auto");

        JobSettings tracks = JobSettings.options()
                .apply(
                        JobSettings.defaults(),
                        "preset=tracks channel=" + channels + (height < 0 ? " feature=dark" : ""));
        assertThat(made.images().stream()
                        .map(image -> Job.of(image, tracks).run(Progress.SILENT).table(Table.TRACK_SUMMARY))
                        .mapToDouble(summary -> summary.getValue("mean_speed", 0)
                                * Math.signum(summary.getValue("forward", 0) - summary.getValue("backward", 0)))
                        .sorted()
                        .boxed())
                .zipSatisfy(
                        List.of(-1.3, 0.8, 2.0),
                        (speed, truth) -> assertThat(speed).isCloseTo(truth, withinPercentage(5)));
        assertThat(made.notes()).filteredOn(note -> note.contains("starts at")).hasSize(3);
        assertThat(RoiFiles.allIn(made.save(folder).get(3)))
                .extracting(Roi::getName)
                .containsExactly("line-1", "line-2", "line-3");
    }

    @Test
    void findsNoPathInNoise() {
        Random noise = new Random(2);
        assertThatThrownBy(() -> make(movie(1, 1, FRAMES, (index, x, y) -> noise.nextGaussian()), "line=auto"))
                .hasMessageContaining("No path");
    }

    private static ImagePlus stamped(ImagePlus movie, IntToDoubleFunction seconds) {
        for (int frame = 0; frame < movie.getStackSize(); frame++) {
            movie.getStack()
                    .setSliceLabel("{\"ElapsedTime-ms\":" + 1000 * seconds.applyAsDouble(frame) + "}", frame + 1);
        }
        return movie;
    }

    private interface Values {
        double at(int stackIndexFromZero, int x, int y);
    }

    private static double spot(double dx, double dy) {
        return 100 * Math.exp(-(dx * dx + dy * dy) / 4);
    }

    private static ImagePlus movie(int channels, int depth, int frames, Values values) {
        ImagePlus movie = IJ.createHyperStack("movie.ome.tif", WIDTH, HEIGHT, channels, depth, frames, 32);
        for (int index = 0; index < movie.getStackSize(); index++) {
            float[] pixels = (float[]) movie.getStack().getPixels(index + 1);
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = (float) values.at(index, i % WIDTH, i / WIDTH);
            }
        }
        return movie;
    }

    static Roi line(double... coordinates) {
        return Rois.through(
                IntStream.range(0, coordinates.length / 2)
                        .mapToObj(i -> new Point(coordinates[2 * i], coordinates[2 * i + 1]))
                        .toList(),
                false);
    }

    private static Kymographs make(ImagePlus movie, String options, Roi... lines) {
        return Kymographs.of(
                movie,
                List.of(lines),
                KymographSettings.options().apply(KymographSettings.defaults(), options),
                Progress.SILENT);
    }

    private static JobResult trace(ImagePlus kymograph) {
        return Job.of(
                        kymograph,
                        JobSettings.options()
                                .apply(
                                        JobSettings.defaults(),
                                        "direction=vertical feature=bright sigma=1 links=2 max-bend=10"))
                .run(Progress.SILENT);
    }
}
