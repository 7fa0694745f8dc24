package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.image.IndexColorModel;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PixelValuesTest {
    private static FloatProcessor scene() {
        return JobFixtures.draw((x, y) -> 25 * JobFixtures.bell(x - 40 - 8 * Math.sin(y / 25)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "refine=none",
                "refine=centreline",
                "feature=ridge",
                "direction=auto sigma=auto links=auto max-bend=auto"
            })
    void typeOffsetScaleAndAHotPixelLeaveTheCurveAlone(String options) {
        Map<String, ImageProcessor> variants = new LinkedHashMap<>();
        variants.put("8-bit", scene().convertToByteProcessor(false));
        variants.put("16-bit", scene().convertToShortProcessor(false));
        variants.put(
                "RGB",
                changed(scene().convertToByteProcessor(false), ImageProcessor::resetMinAndMax)
                        .convertToRGB());
        variants.put("raised", changed(scene().convertToShortProcessor(false), image -> image.add(40_000)));
        variants.put("negative", changed(scene(), image -> image.add(-1000)));
        variants.put("tiny", changed(scene(), image -> image.multiply(1e-6)));
        variants.put("huge", changed(scene(), image -> image.multiply(1e6)));
        variants.put("hot", changed(scene(), image -> image.setf(80, 30, 1e30f)));
        JobResult expected = JobFixtures.run(JobFixtures.image(scene()), options);

        assertThat(variants).allSatisfy((name, variant) -> {
            JobResult result = JobFixtures.run(JobFixtures.image(variant), options);
            assertThat(JobFixtures.points(result))
                    .zipSatisfy(
                            JobFixtures.points(expected),
                            (point, wanted) -> assertThat(point.distanceTo(wanted))
                                    .as(name)
                                    .isLessThan(0.02));
            assertThat(result.table(Table.CURVES).getValue("width", 0))
                    .as(name)
                    .isCloseTo(expected.table(Table.CURVES).getValue("width", 0), withinPercentage(0.5));
        });
    }

    @Test
    void brightMeansBrightOnScreenWhileIntensitiesStayTheValues() {
        ByteProcessor pixels = JobFixtures.draw(
                        (x, y) -> 100 + 100 * JobFixtures.bell(x - 20) - 100 * JobFixtures.bell(x - 70))
                .convertToByteProcessor(false);
        pixels.invertLut();

        JobResult result = JobFixtures.run(JobFixtures.image(pixels), "feature=bright");

        assertThat(JobFixtures.columns(result)).containsExactly(70);
        assertThat(result.table(Table.CURVES).getValue("mean_intensity", 0)).isCloseTo(40, within(2.0));
        assertThat(result.table(Table.CURVES).getValue("contrast", 0)).isCloseTo(-100, within(2.0));
    }

    @Test
    void readsAPaletteAsItsColoursAndAFalseColourRampAsValues() {
        byte[] greys = {90, 0, (byte) 255};
        ByteProcessor indexed = new ByteProcessor(JobFixtures.WIDTH, JobFixtures.HEIGHT);
        for (int y = 0; y < JobFixtures.HEIGHT; y++) {
            indexed.set(20, y, 1);
            indexed.set(70, y, 2);
        }
        indexed.setColorModel(new IndexColorModel(8, 3, greys, greys, greys));
        ByteProcessor green = JobFixtures.lines(30).convertToByteProcessor(false);
        green.setLut(LUT.createLutFromColor(Color.GREEN));

        assertThat(JobFixtures.columns(JobFixtures.run(JobFixtures.image(indexed), "feature=dark")))
                .containsExactly(20);
        assertThat(JobFixtures.run(JobFixtures.image(green), "")
                        .table(Table.CURVES)
                        .getValue("mean_intensity", 0))
                .isCloseTo(190, within(2.0));
    }

    @Test
    void appliesTheDensityCalibration() {
        ImagePlus signed = JobFixtures.image(
                changed(JobFixtures.lines(30).convertToShortProcessor(false), image -> image.add(31_768)));
        signed.getCalibration().setSigned16BitCalibration();
        ImagePlus falling = JobFixtures.image(JobFixtures.lines(30).convertToByteProcessor(false));
        falling.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {0, -1}, "OD");

        assertThat(JobFixtures.run(signed, "").table(Table.CURVES).getValue("mean_intensity", 0))
                .isCloseTo(-810, within(2.0));
        assertThat(JobFixtures.run(falling, "").table(Table.CURVES).getValue("mean_intensity", 0))
                .isCloseTo(-190, within(2.0));
    }

    @Test
    void choosesAColour() {
        ColorProcessor rgb = new ColorProcessor(JobFixtures.WIDTH, JobFixtures.HEIGHT);
        for (int colour = 1; colour <= 3; colour++) {
            rgb.setChannel(colour, JobFixtures.lines(20 * colour).convertToByteProcessor(false));
        }

        assertThat(JobFixtures.columns(JobFixtures.run(JobFixtures.image(rgb), "channel=red")))
                .containsExactly(20);
        assertThat(JobFixtures.columns(JobFixtures.run(JobFixtures.image(rgb), "channel=3")))
                .containsExactly(60);
        assertThat(JobFixtures.columns(JobFixtures.run(JobFixtures.image(rgb), "feature=bright curves=3 separation=8")))
                .containsExactlyInAnyOrder(20, 40, 60);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ij_hyperstack_zc_calibrated.tif",
                "ij_composite_3c_calibrated.tif",
                "ij_timelapse_float_calibrated.tif",
                "ij_hyperstack_tc_luts.tif",
                "ij_float32_nan.tif",
                "ij_inverted_lut.tif",
                "whiteiszero_16bit.tif",
                "int16_small.tif",
                "uint16_bigendian_deflate.tif",
                "rgb_lzw.tif",
                "palette_lzw.tif",
                "bilevel.tif",
                "palette_alpha.png",
                "ct_int16.dcm"
            })
    void reportsWhatImageJReportsInOrdinaryFiles(String name) {
        File file = new File("../shared/data/formats", name);
        assumeTrue(file.isFile(), "the shared files are absent");
        ImagePlus image = IJ.openImage(file.getAbsolutePath());

        JobResult result = JobFixtures.run(
                image, "refine=none slices=current keep-margins=true mask=true labels=true straightened=true");

        ResultsTable points = result.table(Table.POINTS);
        ImageProcessor reported =
                name.startsWith("palette") ? image.getProcessor().convertToRGB() : image.getProcessor();
        assertThat(points.size()).as("%s", result.notes()).isPositive();
        for (int row = 0; row < points.size(); row++) {
            double expected = reported.getPixelValue((int) points.getValue("x", row), (int) points.getValue("y", row));
            assertThat(points.getValue("intensity", row)).isCloseTo(expected, within(0.01));
        }
        assertThat(result.images()).hasSize(3);
        assertThat(result.slices().get(0).picture().getWidth()).isEqualTo(image.getWidth());
    }

    private static ImageProcessor changed(ImageProcessor image, Consumer<ImageProcessor> change) {
        change.accept(image);
        return image;
    }
}
