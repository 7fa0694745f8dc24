package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.throughline.imagej.harness.LineImages;
import org.throughline.imagej.harness.MacroThread;
import org.throughline.job.SampleScene;

class HeadlessTest {
    @BeforeEach
    @AfterEach
    void clearResults() {
        assertThat(GraphicsEnvironment.isHeadless()).isTrue();
        ResultsTable.getResultsTable().reset();
    }

    @Test
    void aMacroGetsAnOverlayResultsAndFiles(@TempDir Path folder) {
        ImagePlus image = LineImages.image(40, 110);

        call("DETECT", image, "curves=2 plots mask points_table output=[" + folder + "]");

        assertThat(image.getOverlay().toArray()).extracting(LineImages::column).containsExactly(40, 110);
        assertThat(new Interpreter().run("return 'rows ' + nResults + ', curve ' + getResult('curve', 1);", null))
                .isEqualTo("rows 2, curve 2");
        assertThat(folder.resolve("points.csv")).content().startsWith("image,slice,curve,x,y");
    }

    @Test
    void aCallWithoutOptionsUsesTheDefaults() {
        ImagePlus image = LineImages.image(40);

        call("DETECT", image, null);

        assertThat(LineImages.drawnColumn(image)).isEqualTo(40);
    }

    @Test
    void anAreaSnapsToAClosedOutline() {
        ImagePlus image = SampleScene.CELL.image(1);
        Roi rough =
                new OvalRoi(image.getWidth() / 4, image.getHeight() / 4, image.getWidth() / 2, image.getHeight() / 2);
        image.setRoi(rough);

        call("SNAP", image, "distance=40");

        assertThat(image.getRoi()).isNotSameAs(rough);
        assertThat(image.getRoi().getType()).isEqualTo(Roi.POLYGON);
    }

    @Test
    void aLockedImageIsRefused() {
        ImagePlus image = LineImages.image(40);
        image.lock();

        call("DETECT", image, "sigma=2");

        assertThat(IJ.getErrorMessage()).contains("locked");
        assertThat(image.isLocked()).isTrue();
    }

    private static void call(String tool, ImagePlus image, String options) {
        MacroThread.run(image, options, () -> new TraceImage().run(tool));
    }
}
