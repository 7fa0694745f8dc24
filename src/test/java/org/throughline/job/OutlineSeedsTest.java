package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.gui.PointRoi;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutlineSeedsTest {
    @ParameterizedTest
    @ValueSource(strings = {"restrict", "guide"})
    void eachPointOfASelectionGetsAnOutline(String use) {
        ImagePlus image = JobFixtures.image(JobFixtures.draw((x, y) ->
                Math.hypot(x - 20, y - 20) < 12 || Math.hypot(x - 65, y - 25) < 15 || Math.hypot(x - 40, y - 58) < 10
                        ? 100
                        : 0));
        image.setRoi(new PointRoi(new int[] {18, 68, 40}, new int[] {22, 25, 60}, 3));

        JobResult result = JobFixtures.run(image, "shape=closed selection=" + use);

        assertThat(result.rois()).hasSize(3);
        double[] radii = {12, 15, 10};
        for (int i = 0; i < radii.length; i++) {
            assertThat(result.table(Table.CURVES).getValue("area", i))
                    .isCloseTo(Math.PI * radii[i] * radii[i], withinPercentage(6));
        }
    }
}
