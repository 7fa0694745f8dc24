package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.throughline.detect.Progress;
import org.throughline.geometry.Point;
import org.throughline.workflow.report.FrontPool;
import org.throughline.workflow.report.Rois;

/** The tables of fronts and filaments, from curves drawn by hand. */
class ShapeTablesTest {
    @Test
    void filamentsGetCalibratedJunctionsAndASummary() {
        ImagePlus image = new ImagePlus("net", new FloatProcessor(100, 80));
        JobResult result = measure(
                image,
                "shape=filaments pixel-size=0.5 histograms=true labels=true",
                line(10, 40, 90, 40),
                line(30, 10, 30, 70),
                line(60, 41, 60, 61));

        ResultsTable junctions = result.table(Table.JUNCTIONS);
        assertThat(texts(junctions, "kind")).containsExactly("crossing", "branch-point");
        assertThat(texts(junctions, "curves")).containsExactly("1 & 2", "1 & 3");
        assertThat(junctions.getColumn("x")).containsExactly(new double[] {30, 60}, within(1e-6));
        ResultsTable summary = result.table(Table.FILAMENT_SUMMARY);
        assertThat(summary.getValue("total_length", 0)).isEqualTo(80);
        assertThat(summary.getValue("density", 0)).isEqualTo(80.0 / (50 * 40));
        assertThat(summary.getValue("alignment", 0)).isCloseTo(0, within(1e-9));
        assertThat(result.table(Table.DISTANCES).size()).isZero();
        assertThat(result.plots())
                .extracting(Plot::getTitle)
                .containsExactly("histogram-length of net", "histogram-direction of net");
        assertThat(result.images().get(0).getProcessor().get(60, 55)).isEqualTo(3);
    }

    @Test
    void aFrontGetsItsPhasesRatesAndMarks() {
        // From a seed at 20: out to 70, back to 45, out to 80, back to the seed, out again.
        float[] xys = {20, 0, 70, 100, 45, 105, 80, 175, 20, 187, 60, 267};
        FloatProcessor pixels = new FloatProcessor(100, 268);
        pixels.setColor(100);
        pixels.fill(new PolygonRoi(
                new float[] {0, 20, 70, 45, 80, 20, 60, 0},
                new float[] {0, 0, 100, 105, 175, 187, 268, 268},
                Roi.POLYGON));
        JobResult result = measure(new ImagePlus("tip", pixels), "shape=front pixel-size=0.1 row-time=2", line(xys));

        assertThat(texts(result.table(Table.PHASES), "event"))
                .containsExactly("catastrophe", "rescue", "catastrophe", "return-to-seed", "censored");
        ResultsTable summary = result.table(Table.FRONT_SUMMARY);
        assertThat(summary.getValue("growth_speed", 0)).isCloseTo(0.025, withinPercentage(1));
        assertThat(summary.getValue("shrinkage_speed", 0)).isCloseTo(0.25, withinPercentage(1));
        assertThat(summary.getValue("catastrophe_frequency", 0)).isCloseTo(2 / 500.0, withinPercentage(1));
        assertThat(summary.getValue("rescues", 0)).isEqualTo(1);
        assertThat(result.table(Table.RUNS).size()).isEqualTo(5);
        assertThat(result.overlay())
                .extracting(Roi::getName)
                .containsExactly(
                        "curve-1",
                        "curve-1-catastrophe",
                        "curve-1-rescue",
                        "curve-1-catastrophe",
                        "curve-1-return-to-seed");
    }

    @Test
    void theTwoEndsOfAnObjectAreAlsoPooledApart() {
        FloatProcessor pixels = new FloatProcessor(120, 101);
        pixels.setColor(100);
        pixels.fill(new PolygonRoi(new float[] {40, 60, 110, 20}, new float[] {0, 0, 101, 101}, Roi.POLYGON));
        JobResult result = measure(
                new ImagePlus("ends", pixels),
                "shape=front feature=bright",
                line(40, 0, 20, 100),
                line(60, 0, 110, 100));

        FrontPool pool = new FrontPool();
        result.slices().get(0).addTo(pool);
        assertThat(pool.csv().orElseThrow()).contains("\nall,2,0.35,", "\nfaster,1,0.5,", "\nslower,1,0.2,");
    }

    private static JobResult measure(ImagePlus image, String options, Roi... lines) {
        return new DrawnCurves(image, List.of(lines))
                .measure(JobSettings.options().apply(JobSettings.defaults(), options), Progress.SILENT);
    }

    private static Roi line(float... xys) {
        return Rois.through(
                IntStream.range(0, xys.length / 2)
                        .mapToObj(i -> new Point(xys[2 * i], xys[2 * i + 1]))
                        .toList(),
                false);
    }

    private static List<String> texts(ResultsTable table, String heading) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> table.getStringValue(heading, row))
                .toList();
    }
}
