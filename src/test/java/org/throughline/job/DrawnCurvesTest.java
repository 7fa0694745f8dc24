package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.throughline.detect.Progress;
import org.throughline.geometry.Point;
import org.throughline.workflow.report.Rois;

class DrawnCurvesTest {
    private final ImagePlus image =
            JobFixtures.image(JobFixtures.draw((x, y) -> 150 * JobFixtures.bell(x - 20 - y / 2)));

    @Test
    void filamentsKeepTheirRingsAndTheAreaThatWasSearched() {
        ImagePlus drawing = JobFixtures.image(JobFixtures.draw((x, y) ->
                150 * (JobFixtures.bell(Math.hypot(x - 30, y - 35) - 20) + JobFixtures.bell(x - 65))));
        JobResult traced = Job.of(
                        drawing,
                        JobSettings.defaults().with("shape", "filaments").with("region", "0,0;79,69"))
                .run(Progress.SILENT);
        DrawnCurves curves = new DrawnCurves(drawing, traced.rois());

        ResultsTable summary =
                curves.measure(curves.settings(), Progress.SILENT).table(Table.FILAMENT_SUMMARY);

        assertThat(traced.rois()).extracting(Roi::isArea).containsExactlyInAnyOrder(true, false);
        for (String column : List.of("filaments", "area", "density")) {
            assertThat(summary.getValue(column, 0))
                    .isCloseTo(traced.table(Table.FILAMENT_SUMMARY).getValue(column, 0), within(1e-4));
        }
        assertThat(summary.getValue("area", 0)).isLessThan(drawing.getWidth() * drawing.getHeight());
    }

    @Test
    void aTracedRoiFromAFileGivesTheSameMotionInTheSameUnits() {
        JobResult traced = JobFixtures.run(image, "row-time=2 pixel-size=0.1 unit=\u00b5m");
        Roi reopened = RoiDecoder.openFromByteArray(
                RoiEncoder.saveAsByteArray(traced.rois().get(0)));

        DrawnCurves curves = new DrawnCurves(image, List.of(reopened));
        JobResult measured = curves.measure(curves.settings(), Progress.SILENT);

        assertThat(DrawnCurves.isTrack(reopened)).isTrue();
        for (String column : List.of("velocity", "run_speed", "duration", "run_length", "diffusion")) {
            assertThat(measured.table(Table.TRACKS).getValue(column, 0))
                    .isCloseTo(traced.table(Table.TRACKS).getValue(column, 0), within(1e-5));
        }
        assertThat(measured.table(Table.TRACKS).getStringValue("unit", 0)).isEqualTo("\u00b5m");
        assertThat(measured.table(Table.CURVES).getHeadings())
                .isEqualTo(traced.table(Table.CURVES).getHeadings());
        assertThat(measured.table(Table.CURVES).getValue("significance", 0)).isNaN();
    }

    @Test
    void theFirstFormOfTheTagIsStillRead() {
        Roi roi = new Line(20, 0, 60, 80);
        roi.setProperty(
                "throughline.1",
                "image=scene&size=96x81&direction=vertical&time-axis=y&pixel-size=0.1&unit=%C2%B5m&row-time=2");
        DrawnCurves curves = new DrawnCurves(image, List.of(roi));

        assertThat(curves.measure(curves.settings(), Progress.SILENT)
                        .table(Table.TRACKS)
                        .getValue("velocity", 0))
                .isCloseTo(0.025, within(1e-9));
        roi.setProperty("throughline.1", "image=scene&row-time=%soon");
        assertThat(new DrawnCurves(image, List.of(roi)).settings()).isEqualTo(JobSettings.defaults());
    }

    @Test
    void summarisesTracksDrawnByHand() {
        List<Roi> rois = List.of(
                line(10, 10, 50, 30, 50, 50, 70, 60),
                line(80, 70, 90, 60),
                new Line(5, 0, 5, 40),
                new OvalRoi(1, 1, 9, 9));
        DrawnCurves curves = new DrawnCurves(image, rois);

        JobResult result = curves.measure(
                JobFixtures.settings("time-axis=y colour-by=direction histograms=true"), Progress.SILENT);

        assertThat(result.slices().get(0).csv(Table.TRACK_SUMMARY))
                .startsWith("scene,1,3,1,1,1,1,1.75,2,1,23.33333,0.6,pixel,frame,1,none,")
                .hasLineCount(1);
        assertThat(result.table(Table.LINKS).size()).isEqualTo(5);
        assertThat(result.plots()).hasSize(3);
        assertThat(result.overlay())
                .extracting(roi -> roi.getStrokeColor().getRGB() & 0xffffff)
                .containsExactly(0xe69f00, 0x009e73, 0xe69f00, 0x56b4e9, 0x009e73);
        assertThat(curves.notes()).containsExactly("ROIs left out as not lines: 1.");
    }

    @Test
    void numbersStayAndNewLinesFollowWithTheirNames() {
        List<Roi> rois = Stream.of("0040-0020", "curve-7", "dim one", "curve-7", "curve-2 slow")
                .map(name -> {
                    Roi roi = line(10, 10, 20, 50);
                    roi.setName(name);
                    return roi;
                })
                .toList();

        new DrawnCurves(image, rois).forEachName(Roi::setName);

        assertThat(rois)
                .extracting(Roi::getName)
                .containsExactly("curve-8", "curve-7", "curve-9 dim one", "curve-10", "curve-2 slow");
    }

    @Test
    void leavesOutTheCurvesOfOtherImagesUnlessThisOneMayBeACopy() {
        ImagePlus other = new ImagePlus("other", JobFixtures.lines(70));
        Roi own = JobFixtures.run(image, "").rois().get(0);
        Roi foreign = JobFixtures.run(other, "").rois().get(0);
        image.setTitle("scene.tif");

        assertThat(new DrawnCurves(image, List.of(foreign, own)).shown().values())
                .containsExactly(own);
        assertThat(new DrawnCurves(image, List.of(foreign)).shown().values()).containsExactly(foreign);
        ImagePlus wider = new ImagePlus("wider", new FloatProcessor(200, JobFixtures.HEIGHT));
        assertThat(new DrawnCurves(wider, List.of(foreign)).notes())
                .containsExactly("ROIs left out as curves of other images: 1.");
    }

    @Test
    void theCurvesOfARenamedImageStayTogetherWhenOneIsAdded() {
        List<Roi> rois = new ArrayList<>(JobFixtures.run(image, "").rois());
        image.setTitle("renamed");
        DrawnCurves curves = new DrawnCurves(image, rois);

        curves.claim();
        rois.addAll(curves.draw(Map.of(2, List.of(new Point(5, 5), new Point(90, 20))))
                .rois());

        assertThat(new DrawnCurves(image, rois).shown()).containsOnlyKeys(1, 2);
    }

    @Test
    void correctedBordersKeepTheirNames() {
        ImagePlus layered = JobFixtures.image(JobFixtures.lines(20, 60));
        DrawnCurves curves = new DrawnCurves(
                layered,
                JobFixtures.run(layered, "layers=top:ridge,skin:10..60,bottom:ridge")
                        .rois());

        ResultsTable distances =
                curves.measure(curves.settings(), Progress.SILENT).table(Table.DISTANCES);

        assertThat(Stream.of("name", "layer", "neighbour_name").map(column -> distances.getStringValue(column, 0)))
                .containsExactly("top", "skin", "bottom");
    }

    @Test
    void flatLinesDoNotTurnTheTimeAxis() {
        List<Roi> rois = List.of(line(5, 5, 85, 25));
        new DrawnCurves(image, rois).measure(JobSettings.defaults(), Progress.SILENT);
        DrawnCurves again = new DrawnCurves(image, rois);

        assertThat(again.measure(again.settings().with("row-time", "1"), Progress.SILENT)
                        .table(Table.TRACKS)
                        .getValue("velocity", 0))
                .isEqualTo(4);
    }

    @Test
    void measuresEachCurveInItsOwnSliceAndOutlinesAsAreas() {
        ImagePlus stack = JobFixtures.stack(1, 3, 1, index -> JobFixtures.lines(20 * index));
        DrawnCurves lines = new DrawnCurves(stack, JobFixtures.run(stack, "").rois());

        ResultsTable curves = lines.measure(lines.settings(), Progress.SILENT).table(Table.CURVES);

        assertThat(curves.getColumn("slice")).containsExactly(1, 2, 3);
        assertThat(curves.getColumn("contrast")).containsExactly(new double[] {150, 150, 150}, within(5.0));
        assertThat(new DrawnCurves(image, List.of(new Roi(5, 5, 10, 20)))
                        .measure(JobSettings.defaults(), Progress.SILENT)
                        .table(Table.CURVES)
                        .getValue("area", 0))
                .isEqualTo(200);
    }

    @Test
    void refusesWhatIsNoTrack() {
        JobSettings kymograph = JobFixtures.settings("time-axis=y");

        assertThatThrownBy(
                        () -> new DrawnCurves(image, List.of(line(500, 0, 500, 9))).measure(kymograph, Progress.SILENT))
                .hasMessageContainingAll("no line", "outside this image");
        for (Roi roi : List.of(line(5, 5, 50, 5), line(5, 5, 20, 50, 30, 20))) {
            assertThatThrownBy(() -> new DrawnCurves(image, List.of(roi)).measure(kymograph, Progress.SILENT))
                    .hasMessageContaining("Curve 1 is no track");
        }
    }

    private static Roi line(int... xys) {
        return Rois.through(
                IntStream.range(0, xys.length / 2)
                        .mapToObj(i -> new Point(xys[2 * i], xys[2 * i + 1]))
                        .toList(),
                false);
    }
}
