package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.throughline.detect.Curve;
import org.throughline.detect.Progress;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;
import org.throughline.workflow.sample.AxonalTransport;
import org.throughline.workflow.sample.Microtubule;
import org.throughline.workflow.sample.SceneRenderer;
import org.throughline.workflow.sample.WormLikeChains;

class SampleSceneTest {
    private static JobResult trace(SampleScene scene) {
        JobSettings settings = scene.settings();
        for (Extra extra : Extra.values()) {
            settings = settings.withExtra(extra, true);
        }
        return Job.of(scene.image(1), settings).run(Progress.SILENT);
    }

    private static double meanError(Curve curve, ToDoubleFunction<Point> error) {
        return curve.points().stream()
                .mapToDouble(error)
                .map(Math::abs)
                .average()
                .orElseThrow();
    }

    @Test
    void tracesTheFaintCurveAndMarksItsGaps() {
        JobResult result = trace(SampleScene.FAINT_CURVE);

        Curve curve = result.slices().get(0).detection().curves().get(0);
        assertThat(meanError(curve, point -> point.x() - SceneRenderer.faintCurve(point.y())))
                .isLessThan(1);
        assertThat(result.overlay())
                .filteredOn(roi -> roi.getName().endsWith("-weak"))
                .anyMatch(roi -> roi.getBounds().y < 172 && roi.getBounds().getMaxY() > 172);
    }

    @Test
    void measuresTheSpindle() {
        JobResult result = trace(SampleScene.KYMOGRAPH);

        ResultsTable tracks = result.table(Table.TRACKS);
        assertThat(tracks.getValue("branch_time", 0)).isCloseTo(2 * SceneRenderer.BRANCH_ROW, within(40.0));
        assertThat(tracks.getColumn("displacement")).containsExactly(new double[] {-5.6, 6.4}, within(0.1));
        assertThat(tracks.getColumn("pauses")).containsExactly(2, 2);
        assertThat(result.table(Table.DISTANCES).getValue("max_distance", 0)).isCloseTo(12, withinPercentage(2));
        assertThat(result.overlay()).anyMatch(roi -> roi.getName().endsWith("-branch"));
        assertThat(result.slices().get(0).images())
                .extracting(ImagePlus::getTitle)
                .containsExactly(
                        "plot-profile",
                        "plot-curvature",
                        "plot-velocity",
                        "plot-thickness",
                        "histogram-speed",
                        "histogram-run-length",
                        "histogram-pause-time",
                        "straightened-1",
                        "straightened-2",
                        "mask",
                        "labels");
    }

    @Test
    void measuresTheTraffic() {
        JobSettings settings = SampleScene.TRACKS.settings();
        ResultsTable summary = Job.of(SampleScene.TRACKS.image(1), settings)
                .run(Progress.SILENT)
                .table(Table.TRACK_SUMMARY);

        assertThat(summary.getValue("tracks", 0)).isCloseTo(18, within(2.0));
        assertThat(summary.getValue("forward_speed", 0)).isCloseTo(2 * 0.16 / 0.25, withinPercentage(5));
        assertThat(summary.getValue("backward_speed", 0)).isCloseTo(1.2 * 0.16 / 0.25, withinPercentage(8));
    }

    @Test
    void tracesTheAxonInItsMovie() {
        JobResult result =
                Job.of(SampleScene.MOVIE.image(1), SampleScene.MOVIE.settings()).run(Progress.SILENT);

        assertThat(meanError(
                        result.slices().get(0).detection().curves().get(0),
                        point -> AxonalTransport.offAxon(point.x(), point.y())))
                .isLessThan(1);
    }

    @Test
    void followsTheMicrotubulesTip() {
        Curve front = trace(SampleScene.MICROTUBULE)
                .slices()
                .get(0)
                .detection()
                .curves()
                .get(0);

        assertThat(meanError(front, point -> point.x() - Microtubule.tip(point.y())))
                .isLessThan(1);
    }

    @Test
    void findsTheFilamentsWhole() {
        List<List<Point>> truth = WormLikeChains.centrelines();
        double pixels = truth.stream()
                .mapToDouble(line -> new ArcPath(line, false).length())
                .sum();

        ResultsTable summary = Job.of(SampleScene.FILAMENTS.image(1), SampleScene.FILAMENTS.settings())
                .run(Progress.SILENT)
                .table(Table.FILAMENT_SUMMARY);

        assertThat(summary.getValue("filaments", 0)).isCloseTo(truth.size(), within(1.0));
        assertThat(summary.getValue("total_length", 0)).isCloseTo(0.1 * pixels, withinPercentage(2));
    }

    @Test
    void mapsTheLayers() {
        JobResult result = trace(SampleScene.LAYERS);

        Map<String, ImagePlus> images =
                result.images().stream().collect(Collectors.toMap(ImagePlus::getTitle, image -> image));
        for (int layer = 0; layer < 3; layer++) {
            ImageProcessor heights =
                    images.get("height-map-" + (layer + 1) + " of Layers").getProcessor();
            for (int slice = 0; slice < 12; slice++) {
                assertThat((double) heights.getf(200, slice))
                        .isCloseTo(2 * SceneRenderer.layer(layer, slice, 200), within(2.5));
            }
        }
        assertThat(images.get("labels of Layers").getStack().getProcessor(12).get(200, 160))
                .isEqualTo(3);
        assertThat(result.table(Table.DISTANCES).size()).isEqualTo(24);
    }

    @Test
    void outlinesTheCell() {
        JobResult result = trace(SampleScene.CELL);

        Curve curve = result.slices().get(0).detection().curves().get(0);
        assertThat(meanError(curve, point -> SceneRenderer.beyondMembrane(point.x(), point.y())))
                .isLessThan(1);
        assertThat(result.table(Table.CURVES).getValue("area", 0))
                .isCloseTo(0.04 * Math.PI * (95 * 95 + 72 + 18), withinPercentage(2));
    }
}
