package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.detect.Progress;
import org.throughline.workflow.measure.DwellTimes;

/** Light, gaps and dwell times. */
class BindingTest {
    private static final double SIGMA = 1.3;
    private static final double AREA = SIGMA * Math.sqrt(2 * Math.PI);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"true, 100", "false, 100", "false, 25"})
    void aTrackHasItsLightInEveryChannelAndItsLongestGap(boolean traced, double height) {
        ImagePlus image = noise(120, 100, 2);
        for (int channel = 1; channel <= 2; channel++) {
            ImageProcessor plane = image.getStack().getProcessor(channel);
            IntStream.range(0, plane.getPixelCount()).forEach(i -> plane.setf(i, plane.getf(i) + i % 120 * 0.5f));
            for (int[] lit : new int[][] {{10, 30}, {33, 50}, {57, 90}}) {
                draw(plane, lit[0], lit[1], row -> 20 + 0.5 * row, height * channel);
            }
        }
        JobSettings settings = JobSettings.options().apply(JobSettings.defaults(), "preset=tracks row-time=2");

        JobResult result = traced
                ? JobFixtures.run(image, "preset=tracks row-time=2")
                : new DrawnCurves(image, List.of(new Line(25, 10, 64.5, 89))).measure(settings, Progress.SILENT);

        ResultsTable light = result.table(Table.LIGHT);
        assertThat(light.getColumn("channel")).containsExactly(1, 2);
        assertThat(light.getValue("light", 0)).isCloseTo(70 * height * AREA, withinPercentage(5));
        assertThat(light.getValue("light", 1)).isCloseTo(140 * height * AREA, withinPercentage(5));
        assertThat(result.table(Table.TRACKS).getValue("light", 0)).isEqualTo(light.getValue("light", 0));
        assertThat(result.table(Table.TRACKS).getValue("longest_gap", 0)).isCloseTo(14, within(1e-9));
    }

    @Test
    void aCrossingTrackAddsNoLight() {
        ImagePlus image = noise(120, 100, 1);
        draw(image.getProcessor(), 0, 100, row -> 20 + 0.5 * row, 50);
        draw(image.getProcessor(), 0, 100, row -> 70 - 0.5 * row, 500);

        ResultsTable tracks = new DrawnCurves(image, List.of(new Line(20, 0, 69.5, 99), new Line(70, 0, 20.5, 99)))
                .measure(JobSettings.defaults().with("time-axis", "y"), Progress.SILENT)
                .table(Table.TRACKS);

        assertThat(tracks.getValue("light", 0)).isCloseTo(100 * 50 * AREA, withinPercentage(5));
        assertThat(tracks.getColumn("longest_gap")).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"min-length=0", "min-length=1"})
    void theMeanOfExponentialDwellTimesIsWithinATenth(String options) {
        int rows = 120;
        ImagePlus image = noise(1500, rows, 1);
        for (int site = 10; site < image.getWidth(); site += 15) {
            int x = site;
            for (double start = -random.nextDouble(40); start < rows; ) {
                double end = start + 10 * random.nextExponential();
                draw(image.getProcessor(), (int) Math.ceil(start), (int) Math.ceil(end), row -> x, 60);
                start = end + random.nextDouble(8, 30);
            }
        }

        ResultsTable summary =
                JobFixtures.run(image, "preset=tracks max-gap=3 " + options).table(Table.TRACK_SUMMARY);

        assertThat(summary.getValue("mean_dwell_time", 0)).isCloseTo(10, withinPercentage(10));
        assertThat(summary.getValue("censored", 0)).isBetween(15.0, 50.0);
    }

    @Test
    void aCrowdOfEqualBindingsIsNotTakenForBlinking() {
        ImagePlus image = noise(600, 500, 1);
        double meanDwell = scatterBindings(image, 350);

        ResultsTable summary =
                JobFixtures.run(image, "preset=tracks min-length=1").table(Table.TRACK_SUMMARY);
        assertThat(summary.getValue("mean_dwell_time", 0)).isCloseTo(meanDwell, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource({"40, false", "400, true"})
    void bindingsThatHideEachOtherGetAWarning(int count, boolean crowded) {
        ImagePlus image = noise(300, 500, 1);
        scatterBindings(image, count);

        List<String> notes =
                JobFixtures.run(image, "preset=tracks min-length=1").notes();

        assertThat(notes)
                .filteredOn(note -> note.contains("Warning:"))
                .hasSize(crowded ? 1 : 0)
                .allMatch(note -> note.contains("mean dwell time too long"));
    }

    @ParameterizedTest
    @CsvSource({"10, 2, 1000", "10, 4, 30", "10, 7, 30", "100, 4, 50"})
    void neitherTheBorderNorTheShortestEventBiasesTheMean(double mean, int shortest, int rows) {
        DwellTimes dwells = new DwellTimes();
        for (int i = 0; i < 40_000; i++) {
            double start = random.nextDouble(-5 * mean, rows);
            double end = Math.ceil(start + mean * random.nextExponential());
            double seen = Math.min(rows, end) - Math.max(0, Math.ceil(start));
            // The shortest are found only half of the time.
            if (seen > shortest || seen == shortest && random.nextBoolean()) {
                dwells.add(seen, end >= rows);
            }
        }
        assertThat(dwells.mean(1)).isCloseTo(mean, withinPercentage(4));
    }

    @Test
    void eventsOfOneLengthHideNoShortOnes() {
        DwellTimes dwells = new DwellTimes();
        IntStream.range(0, 10).forEach(event -> dwells.add(40, false));
        assertThat(dwells.mean(1)).isEqualTo(40);
    }

    /** Draws standing events that last 10 rows on average, and gives their true mean. */
    private double scatterBindings(ImagePlus image, int count) {
        double[] dwells =
                random.doubles(count).map(chance -> -10 * Math.log(chance)).toArray();
        for (double dwell : dwells) {
            double start = random.nextDouble(image.getHeight() - dwell);
            double x = random.nextDouble(4, image.getWidth() - 4);
            draw(image.getProcessor(), (int) Math.ceil(start), (int) Math.ceil(start + dwell), row -> x, 50);
        }
        return Arrays.stream(dwells).average().orElseThrow();
    }

    private ImagePlus noise(int width, int rows, int channels) {
        ImagePlus image = IJ.createHyperStack("binding", width, rows, channels, 1, 1, 32);
        for (int channel = 1; channel <= channels; channel++) {
            ImageProcessor plane = image.getStack().getProcessor(channel);
            IntStream.range(0, width * rows).forEach(i -> plane.setf(i, (float) (100 + 5 * random.nextGaussian())));
        }
        return image;
    }

    private static void draw(ImageProcessor plane, int from, int until, IntToDoubleFunction place, double height) {
        for (int row = Math.max(0, from); row < Math.min(until, plane.getHeight()); row++) {
            double centre = place.applyAsDouble(row);
            for (int x = (int) centre - 6; x <= Math.min(plane.getWidth() - 1, centre + 6); x++) {
                plane.setf(
                        x,
                        row,
                        plane.getf(x, row) + (float) (height * Math.exp(-Math.pow((x - centre) / SIGMA, 2) / 2)));
            }
        }
    }
}
