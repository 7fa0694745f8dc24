package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.throughline.geometry.Point;
import org.throughline.option.InvalidOptionException;

class SelectionTest {
    private static ImagePlus threeLines(Roi selection) {
        ImagePlus image = JobFixtures.image(JobFixtures.lines(20, 45, 70));
        image.setRoi(selection);
        return image;
    }

    @Test
    void anAreaRestrictsOrExcludes() {
        Roi left = new Roi(0, 0, 55, JobFixtures.HEIGHT);
        Roi composite = new ShapeRoi(new Roi(0, 0, JobFixtures.WIDTH, JobFixtures.HEIGHT))
                .not(new ShapeRoi(new Roi(10, 0, 20, JobFixtures.HEIGHT)));

        assertThat(JobFixtures.columns(JobFixtures.run(threeLines(new OvalRoi(55, -40, 30, 160)), "")))
                .containsExactly(70);
        assertThat(JobFixtures.columns(JobFixtures.run(threeLines(composite), "")))
                .containsExactly(45);
        assertThat(JobFixtures.columns(JobFixtures.run(threeLines(left), "selection=exclude")))
                .containsExactly(70);
        assertThat(JobFixtures.columns(JobFixtures.run(threeLines(composite), "selection=ignore")))
                .containsExactly(20);
    }

    @Test
    void polygonsDoTheSameWithoutASelection() {
        JobResult result = JobFixtures.run(threeLines(null), "region=30,10;90,60 exclude=35,0;55,0;55,80;35,80");

        assertThat(JobFixtures.columns(result)).containsExactly(70);
        assertThat(JobFixtures.points(result))
                .extracting(Point::y)
                .startsWith(10.0)
                .endsWith(60.0);
    }

    @Test
    void pointsPinTheCurveAndTheSelectionStays() {
        Roi pins = new PointRoi(new float[] {70, 70}, new float[] {10, 66});
        ImagePlus image = threeLines(pins);

        assertThat(JobFixtures.columns(JobFixtures.run(image, ""))).containsExactly(70);
        assertThat(image.getRoi()).isSameAs(pins);
        assertThat(pins.getImage()).isSameAs(image);
    }

    @Test
    void aPinHoldsOnItsOwnSlice() {
        ImagePlus image = JobFixtures.stack(1, 3, 1, index -> JobFixtures.lines(20, 70));
        image.setSlice(2);
        PointRoi pins = new PointRoi();
        pins.addPoint(image, 70, 10);
        pins.addPoint(image, 70, 70);
        image.setRoi(pins);

        assertThat(JobFixtures.columns(JobFixtures.run(image, ""))).containsExactly(20, 70, 20);
        assertThatThrownBy(() -> JobFixtures.run(image, "max-motion=2")).isInstanceOf(InvalidOptionException.class);
    }

    @Test
    void aLineOfAnyKindGuidesOnRequest() {
        Roi wide = new Line(67, 5, 73, 75);
        wide.setStrokeWidth(9);
        Roi freehand = new PolygonRoi(new float[] {67, 72, 68}, new float[] {75, 40, 5}, Roi.FREELINE);

        for (Roi line : List.of(wide, freehand)) {
            assertThat(JobFixtures.columns(JobFixtures.run(threeLines(line), "selection=guide distance=8")))
                    .containsExactly(70);
            assertThat(JobFixtures.columns(JobFixtures.run(threeLines(line), "")))
                    .containsExactly(20);
        }
    }

    @Test
    void aPointOrAnAreaPlacesAClosedOutline() {
        ImagePlus image =
                JobFixtures.image(JobFixtures.draw((x, y) -> 100 * JobFixtures.bell(Math.hypot(x - 35, y - 40) - 24)));
        for (Roi selection : List.of(new PointRoi(33, 42), new OvalRoi(14, 18, 45, 44))) {
            image.setRoi(selection);

            JobResult result = JobFixtures.run(
                    image, "shape=closed links=24 max-bend=30" + (selection.isArea() ? " selection=guide" : ""));

            Roi outline = result.rois().get(0);
            assertThat(outline.getType()).isEqualTo(Roi.POLYGON);
            assertThat(outline.getFloatBounds().getCenterX()).isCloseTo(35.5, within(0.15));
            assertThat(result.table(Table.CURVES).getValue("area", 0)).isCloseTo(576 * Math.PI, withinPercentage(2));
            assertThat(result.table(Table.CURVES).getValue("mean_curvature", 0))
                    .isCloseTo(1 / 24.0, withinPercentage(2));
        }
    }

    @Test
    void explainsSelectionsThatCannotServe() {
        assertThatThrownBy(() -> JobFixtures.run(threeLines(null), "selection=guide"))
                .hasMessageContaining("no selection");
        assertThatThrownBy(() -> JobFixtures.run(threeLines(new Roi(5, 5, 30, 30)), "selection=guide"))
                .hasMessageContaining("shape=closed");
        assertThatThrownBy(() -> JobFixtures.run(threeLines(null), "region=200,200;300,300"))
                .hasMessageContaining("no pixel");
        assertThatThrownBy(() -> JobFixtures.run(threeLines(null), "exclude=2,2"))
                .hasMessageContaining("exclude needs");
    }
}
