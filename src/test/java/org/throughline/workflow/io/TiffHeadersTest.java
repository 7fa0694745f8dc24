package org.throughline.workflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What descriptions and resolution tags say about a TIFF's pages. */
class TiffHeadersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        // Bio-Formats counts the colours as channels, and ImageJ does not.
        "ImageJ=|hyperstack=true|images=3|channels=3|slices=1|frames=1, 1, 1, 1, 1",
        "ImageJ=|hyperstack=true|images=18|channels=3|slices=2|frames=3, 6, 1, 2, 3",
        "ImageJ=1.11a|images=12|channels=6|frames=2, 4, 2, 1, 2",
        "ImageJ=1.54f|images=6|channels=3|frames=2, 6, 3, 1, 2"
    })
    void colourPagesKeepTheirAxes(String header, int pages, int channels, int slices, int frames) throws IOException {
        Tiffs tiff = new Tiffs().described(header.replace('|', '\n'));
        IntStream.range(0, pages).forEach(page -> tiff.page(8, 6, 3, page));
        ImagePlus image = open(tiff).image();
        assertThat(image.getBitDepth()).isEqualTo(24);
        assertThat(image.getDimensions()).containsExactly(8, 6, channels, slices, frames);
        assertThat(image.getStack().getProcessor(pages).get(0) & 0xff).isEqualTo(pages - 1);
    }

    @ParameterizedTest
    @CsvSource({
        // description, unit tag, pixels a unit, size, unit
        "ImageJ=|images=1, 3, 40000, 0.25, \u00B5m",
        "no header at all, 3, 40000, 0.25, \u00B5m",
        "ImageJ=|images=1, 3, 2000, 5, \u00B5m",
        "ImageJ=|images=1, 3, 50, 0.02, cm",
        "ImageJ=|images=1, 2, 72, 1, pixel",
        "ImageJ=|images=1, 3, 0, 1, pixel",
        "no header at all, 2, 1, 1, pixel",
        "ImageJ=1.53c|unit=um, 3, 28.35, 1, pixel",
        "ImageJ=1.54f|unit=cm, 3, 1, 1, cm",
        "ImageJ=1.11a|images=1, 1, 4, 1, pixel",
        "no header at all, 1, 72, 1, pixel",
        "ImageJ=1.11a|unit=um, 3, 40000, 0.25, \u00B5m",
        "ImageJ=1.54f|unit=\\u00B5m|source=C:\\users, 1, 4, 0.25, \u00B5m"
    })
    void aSizeCountsOnlyWithAUnit(String header, int unitTag, double resolution, double size, String unit)
            throws IOException {
        Tiffs tiff = new Tiffs()
                .described(header.replace('|', '\n'))
                .tag(296, unitTag)
                .tag(282, resolution);
        Calibration scale = open(tiff.page(8, 6, 1, 0)).image().getCalibration();
        assertThat(new double[] {scale.pixelWidth, scale.pixelHeight})
                .containsExactly(new double[] {size, size}, within(1e-12));
        assertThat(scale.getUnit()).isEqualTo(unit);
    }

    @Test
    void aPlaneSavedAnewWithItsStacksHeaderIsOnePlane() throws IOException {
        OpenImage plane =
                open(new Tiffs().described("ImageJ=1.54f\nimages=2\nframes=2").page(8, 6, 1, 9));
        assertThat(plane.image().getStackSize()).isOne();
        assertThat(plane.notes()).singleElement().asString().contains("announces 2 planes");
    }

    @Test
    void aStackThatLacksPagesIsRefusedInFijiToo() {
        Tiffs tiff = new Tiffs().described("ImageJ=\nimages=3").page(8, 6, 1, 0).page(8, 6, 1, 0);
        assertThatIOException().isThrownBy(() -> open(tiff)).withMessageContaining("lists only 2");
    }

    @Test
    void theLevelsOfAPyramidAreLeftOut() throws IOException {
        OpenImage pyramid =
                open(new Tiffs().page(32, 16, 1, 1).page(16, 8, 1, 2).page(8, 4, 1, 3));
        assertThat(pyramid.image().getDimensions()).containsExactly(32, 16, 1, 1, 1);
        assertThat(pyramid.notes()).singleElement().asString().contains("left out: 2");
    }

    @Test
    void pagesOfUnlikeSizeAreSeries() throws IOException {
        try (ImageContainer file =
                read(new Tiffs().page(8, 6, 1, 1).page(6, 9, 1, 2).page(8, 6, 1, 3))) {
            assertThat(file.seriesNames()).hasSize(2);
            assertThat(firstPixels(file, 0)).containsExactly(1, 3);
            assertThat(firstPixels(file, 1)).containsExactly(2);
        }
    }

    @Test
    void eachSeriesOfAnOmeTiffHasItsOwnPagesAxesAndCalibration() throws IOException {
        Tiffs tiff = new Tiffs().described("""
                <OME UUID='here'>
                <Image Name='elsewhere'><Pixels>
                  <TiffData><UUID FileName='b.tif'>there</UUID></TiffData>
                </Pixels></Image>
                <Image Name='movie\1'><Pixels DimensionOrder='XYCZT' SizeT='2' PhysicalSizeX='0.5'>
                  <TiffData IFD='3'/><TiffData IFD='0' FirstT='1'/>
                  <Plane TheT='0' DeltaT='100' DeltaTUnit='ms'/><Plane TheT='1' DeltaT='350' DeltaTUnit='ms'/>
                </Pixels></Image>
                <Image Name='small'><Pixels DimensionOrder='XYCZT' SizeZ='9'>
                  <TiffData IFD='1' PlaneCount='2'/>
                </Pixels></Image>
                <Image Name='never reached'><Pixels><MetadataOnly/></Pixels></Image>
                </OME>""");
        try (ImageContainer file =
                read(tiff.page(8, 6, 1, 0).page(4, 3, 1, 1).page(4, 3, 1, 2).page(8, 6, 1, 3))) {
            assertThat(file.seriesNames()).containsExactly("movie", "small");
            assertThat(firstPixels(file, 0)).containsExactly(3, 0);
            assertThat(firstPixels(file, 1)).containsExactly(1, 2);
            ImagePlus movie = file.open(0, ImageJOpenerTest.NO_LIMIT).image();
            Calibration scale = movie.getCalibration();
            assertThat(List.of(movie.getNFrames(), scale.pixelWidth, scale.frameInterval, scale.getTimeUnit()))
                    .isEqualTo(List.of(2, 0.5, 0.25, "sec"));
            assertThat(file.open(1, ImageJOpenerTest.NO_LIMIT).notes())
                    .containsExactly("Only 2 of 9 slices of the acquisition are here.");
        }
    }

    @Test
    void inksBecomeTheLightTheyLeave() throws IOException {
        Tiffs tiff = new Tiffs().tag(262, 5).page(1, 1, new byte[] {0, 51, (byte) 255, 51});
        assertThat(open(tiff).image().getProcessor().getPixel(0, 0, null)).containsExactly(204, 163, 0);
    }

    private static int[] firstPixels(ImageContainer file, int series) throws IOException {
        ImageStack stack = file.open(series, ImageJOpenerTest.NO_LIMIT).image().getStack();
        return IntStream.rangeClosed(1, stack.getSize())
                .map(n -> stack.getProcessor(n).get(0))
                .toArray();
    }

    private ImageContainer read(Tiffs tiff) throws IOException {
        return BioFormatsStandIn.opener().read(tiff.save(folder.resolve("a.tif")));
    }

    private OpenImage open(Tiffs tiff) throws IOException {
        return OpenImage.onlyOneIn(read(tiff), ImageJOpenerTest.NO_LIMIT);
    }
}
