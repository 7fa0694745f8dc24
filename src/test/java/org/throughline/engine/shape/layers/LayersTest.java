package org.throughline.engine.shape.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.detect.Curve;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Detection;
import org.throughline.detect.Direction;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;
import org.throughline.job.Extra;
import org.throughline.job.Job;
import org.throughline.job.JobResult;
import org.throughline.job.JobSettings;
import org.throughline.job.Table;

class LayersTest {
    private static final String LAYERS =
            "top:rising:1:3,skin:6..16,a:falling:1,fat:0..20,b:falling:1,14..40,floor:rising:1:3";
    private static final Settings SETTINGS =
            Settings.defaults().withLayers(LAYERS).withDirection(Direction.HORIZONTAL);
    private static final Strata SCENE = new Strata(30, 1);

    @Test
    void bordersTouchAndPartWithinTheirRanges() {
        List<Curve> curves = detect(SCENE.slice(1, 1), SETTINGS);
        assertThat(SCENE.error(curves)).isLessThan(0.6);
        assertThat(curves).extracting(Curve::name).containsExactly("top", "a", "b", "floor");
        assertThat(curves).allMatch(curve -> curve.significance() > 4.5);
        double[] fat = IntStream.range(0, Strata.WIDTH)
                .mapToDouble(x -> curves.get(2).points().get(x).y()
                        - curves.get(1).points().get(x).y())
                .toArray();
        assertThat(Arrays.stream(fat)).allMatch(thickness -> thickness >= 0 && thickness <= 20);
        assertThat(fat[120]).isLessThan(1.5);
        assertThat(fat[20]).isCloseTo(14, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5})
    void theScaleIsFound(double scale) {
        Strata scaled = new Strata(30, scale);
        assertThat(scaled.error(detect(scaled.slice(2, 1), SETTINGS.with("layer-scale", "auto"))))
                .isLessThan(0.8);
    }

    @Test
    void surfacesBridgeABlankSliceAndKeepTheLimitOnMotion() {
        List<Detection> found = new ArrayList<>();
        CurveDetector.detect(
                7,
                z -> new Strata(25 + z, 1).slice(z, z == 3 ? 0 : 1),
                SETTINGS.withMaxMotion(2),
                Progress.SILENT,
                (detection, z) -> found.add(detection));
        for (int z = 0; z < 7; z++) {
            assertThat(new Strata(25 + z, 1).error(found.get(z).curves())).isLessThan(0.7);
            for (int x = 0; z > 0 && x < Strata.WIDTH; x++) {
                assertThat(found.get(z).curves().get(2).points().get(x).y())
                        .isCloseTo(
                                found.get(z - 1).curves().get(2).points().get(x).y(), within(2 + 1e-9));
            }
        }
        assertThat(found.get(3).notes()).anyMatch(note -> note.contains("neighbours"));
    }

    @Test
    void layersAreNamedAndMapped() {
        ImagePlus image = new ImagePlus("s", new FloatProcessor(Strata.WIDTH, Strata.HEIGHT, SCENE.pixels(1, 1)));
        JobResult result = Job.of(
                        image, JobSettings.defaults().withDetection(SETTINGS).withExtra(Extra.HEIGHT_MAP, true))
                .run(Progress.SILENT);
        assertThat(result.rois().get(0).getName()).isEqualTo("curve-1-top");
        assertThat(result.table(Table.CURVES).getStringValue("feature", 1)).isEqualTo("falling");
        assertThat(result.table(Table.DISTANCES).getStringValue("layer", 1)).isEqualTo("fat");
        assertThat(result.images())
                .filteredOn(map -> map.getTitle().startsWith("thickness-map-1-skin"))
                .singleElement()
                .satisfies(map -> assertThat(map.getProcessor().getf(50, 0)).isCloseTo(10, within(0.7f)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "top:shiny | NAME:FEATURE",
                "2..5,rising | between two borders",
                "rising,2..5 | last item",
                "rising,9..5,falling | up to a larger one",
                "a:rising:x | not a number",
                "a:rising:look(1;2) | weights"
            })
    void badTextIsExplained(String text, String cause) {
        assertThatThrownBy(() -> SETTINGS.withLayers(text)).hasMessageContaining(cause);
    }

    @Test
    void layersThatCannotFitAreRefused() {
        assertThatThrownBy(() -> detect(SCENE.slice(1, 1), SETTINGS.withLayerScale(10)))
                .hasMessageContaining("thick");
    }

    private static List<Curve> detect(Slice slice, Settings settings) {
        return CurveDetector.detect(slice, settings, Progress.SILENT).curves();
    }
}
