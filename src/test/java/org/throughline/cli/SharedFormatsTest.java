package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.opener.ImageJOpener;

/** Files from the wild. The expected sums come from tifffile, libtiff, Pillow and pydicom. */
class SharedFormatsTest {
    private static final Path FOLDER = Path.of("../shared/data/formats").toAbsolutePath();

    @BeforeEach
    void needsTheSharedData() {
        assumeTrue(Files.isDirectory(FOLDER), "../shared is absent");
    }

    @ParameterizedTest
    @CsvSource({
        "bigtiff.tif, 1, 1, 1, 548801102, 0.0104166667, inch",
        "bilevel.tif, 1, 1, 1, 2208398175, 1, pixel",
        "ct_int16.dcm, 1, 1, 1, -231699555, 0.661468, mm",
        "exif_orientation6.jpg, 1, 1, 1, 9.4809733e10, 1, pixel",
        "float32_nan_3x2.tif, 1, 1, 1, -10.28000002, 1, pixel",
        "ij_composite_3c_calibrated.tif, 3, 1, 1, 1.914485483e10, 0.13249159, micron",
        "ij_float32_nan.tif, 1, 1, 1, -14720676.15, 1, pixel",
        "ij_hyperstack_tc_luts.tif, 6, 1, 12, 1186746094, 1, pixel",
        "ij_hyperstack_zc_calibrated.tif, 2, 17, 1, 3.969962197e10, 0.094134454, \u00B5m",
        "ij_inverted_lut.tif, 1, 1, 1, 612676260, 0.3225, \u00B5m",
        "ij_timelapse_float_calibrated.tif, 1, 1, 30, 1.131366892e11, 0.35143530, micron",
        "int16_lzw_geotiff.tif, 1, 1, 1, 94113377, 1, pixel",
        "int16_small.tif, 1, 1, 1, 16547335, 1, pixel",
        "micromanager_uint16.ome.tif, 1, 1, 1, 8.897244018e10, 1, \u00B5m",
        "mr_rle.dcm, 1, 1, 1, 264991985, 0.3125, mm",
        "multichannel_int8.ome.tif, 3, 1, 1, 1316374697, 1, pixel",
        "palette_alpha.png, 1, 1, 1, 1683990221, 1, pixel",
        "palette_lzw.tif, 1, 1, 1, 27273803, 1, pixel",
        "rgb48_tiled_deflate.tif, 3, 1, 1, 6037585260, 1, pixel",
        "rgb_deflate.tif, 1, 1, 1, 743451120, 1, pixel",
        "rgb_lzw.tif, 1, 1, 1, 743451120, 1, pixel",
        "rgb_lzw_tiled.tif, 1, 1, 1, 743451120, 1, pixel",
        "uint16_bigendian_deflate.tif, 1, 1, 1, 195312478, 1, pixel",
        "whiteiszero_16bit.tif, 1, 1, 1, 1.133512277e12, 0.0168, cm"
    })
    void valuesAxesAndCalibrationAreRight(
            String name, int channels, int slices, int frames, double sum, double pixelSize, String unit)
            throws IOException {
        ImagePlus image = open(name).image();
        assertThat(image.getDimensions()).endsWith(channels, slices, frames);
        assertThat(weightedSum(image)).isCloseTo(sum, withinPercentage(1e-7));
        assertThat(image.getCalibration().pixelWidth).isCloseTo(pixelSize, withinPercentage(1e-4));
        assertThat(image.getCalibration().getUnit()).isEqualTo(unit);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bilevel.tif",
                "ct_int16.dcm",
                "exif_orientation6.jpg",
                "ij_composite_3c_calibrated.tif",
                "ij_hyperstack_tc_luts.tif",
                "ij_hyperstack_zc_calibrated.tif",
                "ij_inverted_lut.tif",
                "ij_timelapse_float_calibrated.tif",
                "palette_alpha.png",
                "palette_lzw.tif",
                "rgb48_tiled_deflate.tif",
                "rgb_deflate.tif",
                "rgb_lzw.tif",
                "uint16_bigendian_deflate.tif",
                "whiteiszero_16bit.tif"
            })
    void batchesInImageJSeeWhatFileOpenShows(String name) throws IOException {
        ImagePlus shown = IJ.openImage(FOLDER.resolve(name).toString());
        ImagePlus image = new ImageJOpener()
                .open(FOLDER.resolve(name), FileFormatsTest.NO_LIMIT)
                .image();
        assertThat(weightedSum(image)).isEqualTo(weightedSum(shown));
        assertThat(appearance(image)).isEqualTo(appearance(shown));
    }

    @Test
    void exifRotationIsNotAppliedAndTheUserIsTold() throws IOException {
        OpenImage photo = open("exif_orientation6.jpg");
        assertThat(photo.image().getDimensions()).startsWith(1200, 1800);
        assertThat(photo.notes()).singleElement().asString().contains("orientation 6", "as stored");
    }

    private static OpenImage open(String name) throws IOException {
        return new CommandLineOpener().open(FOLDER.resolve(name), FileFormatsTest.NO_LIMIT);
    }

    static Object[] appearance(ImagePlus image) {
        Calibration scale = image.getCalibration();
        return new Object[] {
            image.getDimensions(),
            image.getType(),
            image.isInvertedLut(),
            Arrays.stream(image.getLuts()).map(lut -> lut.getRGB(255)).toArray(),
            new double[] {scale.pixelWidth, scale.pixelHeight, scale.pixelDepth, scale.frameInterval},
            scale.getUnit()
        };
    }

    /** Weights by position, so that swapped rows or planes show. NaN counts as -1. */
    static double weightedSum(ImagePlus image) {
        double sum = 0;
        long index = 0;
        for (int plane = 0; plane < FileFormatsTest.planes(image); plane++) {
            for (double value : FileFormatsTest.values(image, plane)) {
                sum += (Double.isNaN(value) ? -1 : value) * (index++ % 251 + 1);
            }
        }
        return sum;
    }
}
