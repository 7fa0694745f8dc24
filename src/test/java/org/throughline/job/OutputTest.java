package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.detect.Progress;
import org.throughline.geometry.Point;
import org.throughline.workflow.report.Csv;
import org.throughline.workflow.report.Rois;

class OutputTest {
    private static ImagePlus slanted() {
        return JobFixtures.image(JobFixtures.draw((x, y) -> 150 * JobFixtures.bell(x - 20 - y / 2)));
    }

    @Test
    void measuresATracedLineInUnequalPixels() {
        ImagePlus image = slanted();
        image.getCalibration().pixelWidth = 3;
        image.getCalibration().pixelHeight = 0.002;
        image.getCalibration().setXUnit("nm");
        image.getCalibration().setYUnit("micron");

        ResultsTable curves = JobFixtures.run(image, "").table(Table.CURVES);

        assertThat(curves.getValue("length", 0)).isCloseTo(200, withinPercentage(2));
        assertThat(curves.getValue("angle", 0)).isCloseTo(-53.13, withinPercentage(2));
        assertThat(curves.getValue("width", 0)).isCloseTo(2.3548 * 2 * 3 * 0.8, withinPercentage(2));
        assertThat(curves.getValue("contrast", 0)).isCloseTo(150, withinPercentage(2));
        assertThat(curves.getStringValue("length_unit", 0)).isEqualTo("nm");
    }

    @ParameterizedTest
    @CsvSource({
        "time-axis=y, 0.5, pixel, frame",
        "time-axis=x, 2, pixel, frame",
        "row-time=2 pixel-size=0.1, 0.025, µm, s",
        "row-time=2 time-unit=min pixel-size=8 unit=nm, 2, nm, min"
    })
    void takesAKymographsScaleFromTheOptions(String options, double velocity, String unit, String timeUnit) {
        ResultsTable tracks = JobFixtures.run(slanted(), options).table(Table.TRACKS);

        assertThat(tracks.getValue("velocity", 0)).isCloseTo(velocity, withinPercentage(2));
        assertThat(tracks.getStringValue("unit", 0)).isEqualTo(unit);
        assertThat(tracks.getStringValue("time_unit", 0)).isEqualTo(timeUnit);
    }

    @Test
    void fillsMotionTablesOnlyForKymographs() {
        assertThat(JobFixtures.run(slanted(), "").slices().get(0).fills(Table.LINKS))
                .isFalse();
        assertThat(JobFixtures.run(slanted(), "preset=kymograph")
                        .slices()
                        .get(0)
                        .fills(Table.LINKS))
                .isTrue();
        assertThat(JobFixtures.run(slanted(), "preset=kymograph time-axis=none")
                        .table(Table.RUNS)
                        .size())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"measure=all", "measure=none", "measure=width,motion", "measure=distance confidence=false"})
    void csvAndImageJGetTheSameColumns(String measure) {
        JobSettings settings = JobFixtures.settings("curves=2 separation=8 time-axis=y plots=true " + measure);
        JobResult result =
                Job.of(JobFixtures.image(JobFixtures.lines(20, 60)), settings).run(Progress.SILENT);

        assertThat(Table.POINTS.header(settings)).startsWith("image,slice,curve,x,y,");
        assertThat(Table.CURVES.header(settings)).startsWith("image,slice,curve,score,");
        assertThat(result.plots()).hasSize(measure.equals("measure=all") ? 4 : measure.equals("measure=none") ? 0 : 1);
        for (Table table : Table.values()) {
            String[] headings = table.header(settings).trim().split(",");
            List<String> lines = result.slices().get(0).csv(table).lines().toList();
            ResultsTable rows = result.table(table);
            assertThat(lines).hasSize(rows.size());
            for (int row = 0; row < lines.size(); row++) {
                assertThat(rows.getHeadings()).containsExactly(headings);
                assertThat(lines.get(row).split(",", -1))
                        .hasSameSizeAs(headings)
                        .startsWith("scene", "1", "" + (int) rows.getValue(headings[2], row));
            }
        }
    }

    @Test
    void keepsTextAsText() {
        assertThat(Csv.line(List.of("cell 1 (é).tif", "a,b", "say \"hi\"", "=1+1", " @x", "-a", "two\nlines", "")))
                .isEqualTo("cell 1 (é).tif,\"a,b\",\"say \"\"hi\"\"\",\"'=1+1\",\"' @x\",\"'-a\",\"two\nlines\",\n");
    }

    @Test
    void writesNumbersToSevenDigits() {
        assertThat(DoubleStream.of(0, -0.0, 12, -0.05, 1023.45678, 9.99999999, 1.5e-9, 1e30, Double.NaN)
                        .mapToObj(OutputTest::text))
                .containsExactly("0", "0", "12", "-0.05", "1023.457", "10", "1.5e-9", "1e30", "");
        Random random = new Random(4);
        for (int i = 0; i < 2000; i++) {
            double number = random.nextGaussian() * Math.pow(10, random.nextInt(-40, 40));
            assertThat(Double.parseDouble(text(number))).isCloseTo(number, withinPercentage(1e-4));
        }
    }

    @Test
    void thinsARoiThatAFileCouldNotHold() {
        List<Point> points =
                IntStream.range(0, 70_000).mapToObj(y -> new Point(3.25, y)).toList();

        FloatPolygon stored = RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(Rois.through(points, false)))
                .getFloatPolygon();

        assertThat(stored.npoints).isEqualTo(Rois.MOST_POINTS);
        assertThat(stored.xpoints[0]).isEqualTo(3.25f);
        assertThat(stored.ypoints[stored.npoints - 1]).isEqualTo(69_999);
    }

    @Test
    void aPictureKeepsItsContrastBesideHotAndMissingPixels() {
        FloatProcessor pixels = JobFixtures.lines(20, 60);
        pixels.setf(90, 3, 1e30f);
        pixels.setf(90, 9, Float.NaN);
        SliceResult result =
                JobFixtures.run(JobFixtures.image(pixels), "").slices().get(0);

        BufferedImage picture = result.picture();

        assertThat(new Color(picture.getRGB(60, 40)).getBlue()).isBetween(100, 160);
        assertThat(new Color(picture.getRGB(80, 40)).getBlue()).isLessThan(30);
        assertThat(new Color(picture.getRGB(20, 40)).getBlue()).isLessThan(60);
        assertThat(result.picture(48).getWidth()).isEqualTo(48);
    }

    @Test
    void filtersForThePreview() {
        Job job = Job.of(JobFixtures.image(JobFixtures.lines(20)), JobFixtures.settings("feature=ridge"));

        FloatProcessor filtered = job.filtered(job.preview(Progress.SILENT));

        assertThat(filtered.getf(20, 40)).isPositive();
        assertThat(filtered.getf(24, 40)).isNegative();
    }

    private static String text(double number) {
        StringBuilder text = new StringBuilder();
        Csv.append(text, number);
        return text.toString();
    }
}
