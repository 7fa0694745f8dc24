package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.detect.Progress;

class StackTest {
    /** Two channels, 3 z and 2 t, with a line in column 6 times the stack index. */
    private static ImagePlus hyperstack() {
        return JobFixtures.stack(2, 3, 2, index -> JobFixtures.lines(6 * index));
    }

    @Test
    void searchesTheCurrentChannelAndLeavesTheImageAlone() {
        ImagePlus image = hyperstack();
        image.setPosition(2, 2, 1);

        JobResult result = JobFixtures.run(image, "");

        assertThat(JobFixtures.columns(result)).containsExactly(12, 24, 36, 48, 60, 72);
        Roi roi = result.rois().get(3);
        assertThat(List.of(roi.getCPosition(), roi.getZPosition(), roi.getTPosition()))
                .containsExactly(2, 1, 2);
        assertThat(roi.getName()).isEqualTo("slice-4-curve-1");
        assertThat(image.getCurrentSlice()).isEqualTo(4);
        assertThat(image.getStack().getPixels(4))
                .isEqualTo(JobFixtures.lines(24).getPixels());
    }

    @Test
    void choosesSlicesAndFrames() {
        ImagePlus image = hyperstack();
        image.setPosition(1, 2, 2);

        assertThat(JobFixtures.columns(JobFixtures.run(image, "slices=1,3 frames=2")))
                .containsExactly(42, 66);
        assertThat(JobFixtures.columns(JobFixtures.run(image, "slices=current")))
                .containsExactly(18, 54);
        assertThat(Job.of(image, JobFixtures.settings("slices=1"))
                        .preview(Progress.SILENT)
                        .slice())
                .isEqualTo(5);
        ImagePlus movie = JobFixtures.stack(1, 1, 4, index -> JobFixtures.lines(10 * index));
        assertThat(JobFixtures.columns(JobFixtures.run(movie, "slices=3-"))).containsExactly(30, 40);
        assertThat(JobFixtures.run(movie, "frames=2").rois().get(0).getPosition())
                .isEqualTo(2);
    }

    @Test
    void showsRoisInAllChannelsOfAComposite() {
        JobResult result =
                JobFixtures.run(new CompositeImage(hyperstack(), IJ.COMPOSITE), "channel=green slices=1 frames=1");

        assertThat(JobFixtures.columns(result)).containsExactly(12);
        assertThat(result.rois().get(0).getCPosition()).isZero();
    }

    @Test
    void measuresAnotherChannelOnTheCurvesOwnSlice() {
        ImagePlus image = JobFixtures.stack(
                2, 3, 1, index -> index % 2 == 1 ? JobFixtures.lines(30) : JobFixtures.draw((x, y) -> 10 * index));

        ResultsTable curves =
                JobFixtures.run(image, "channel=1 measure-channel=2").table(Table.CURVES);

        assertThat(curves.getColumn("mean_intensity")).containsExactly(new double[] {60, 80, 100}, within(1.0));
    }

    @Test
    void followsCurvesAlongTimeForEachZ() {
        ImagePlus image =
                JobFixtures.stack(1, 2, 3, index -> JobFixtures.lines(index % 2 == 1 ? 20 + index : 70 + index));

        JobResult result = JobFixtures.run(image, "max-motion=3 mask=true");

        assertThat(JobFixtures.columns(result)).containsExactly(21, 23, 25, 72, 74, 76);
        assertThat(result.slices()).extracting(SliceResult::slice).containsExactly(1, 3, 5, 2, 4, 6);
        assertThat(result.images().get(0).getStack().getProcessor(2).get(72, 40))
                .isEqualTo(255);
    }

    @Test
    void streamsAVirtualStack() {
        int[] furthestRead = {0};
        VirtualStack stack = new VirtualStack(JobFixtures.WIDTH, JobFixtures.HEIGHT, 60) {
            @Override
            public ImageProcessor getProcessor(int index) {
                furthestRead[0] = Math.max(furthestRead[0], index);
                return JobFixtures.lines(10 + index);
            }
        };
        List<Integer> readAhead = new ArrayList<>();

        Job.of(new ImagePlus("virtual", stack), JobFixtures.settings("threads=2"))
                .run(Progress.SILENT, result -> {
                    assertThat(result.rois().get(0).getFloatPolygon().xpoints[0])
                            .isCloseTo(10f + result.slice(), within(0.5f));
                    readAhead.add(furthestRead[0] - result.slice());
                    furthestRead[0] = 0;
                });

        assertThat(readAhead).hasSize(60);
        assertThat(readAhead.subList(1, 60)).allMatch(ahead -> ahead < 10);
    }

    @Test
    void stopsWhenCancelled() {
        Progress cancelled = new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };

        assertThatThrownBy(() -> Job.of(hyperstack(), JobFixtures.settings("")).run(cancelled))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void namesTheSlicesOfANote() {
        ImagePlus image = JobFixtures.stack(
                1,
                3,
                1,
                index ->
                        index == 2 ? new FloatProcessor(JobFixtures.WIDTH, JobFixtures.HEIGHT) : JobFixtures.lines(30));

        JobResult result = JobFixtures.run(image, "straightened=true height-map=true");

        assertThat(result.notes()).singleElement().asString().startsWith("Slice 2: ");
        assertThat(result.images().get(0).getStack().getProcessor(2).getf(5, 5)).isNaN();
        assertThat(result.images().get(1).getProcessor().getf(5, 1)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "channel=3, 'channel is 3, but the image has only 2'",
        "measure-channel=red, no red channel",
        "channel=all, the image has 2",
        "slices=2-4, 'slices asks for 2-4, but the image has only 3'",
        "frames=3-, frames asks for 3-"
    })
    void refusesWhatTheImageLacks(String option, String message) {
        assertThatThrownBy(() -> Job.of(hyperstack(), JobFixtures.settings(option)))
                .isInstanceOf(JobException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesNoImage() {
        assertThatThrownBy(() -> Job.of(null, JobSettings.defaults())).hasMessage("There is no image to search.");
        assertThatThrownBy(() -> Job.of(new ImagePlus(), JobSettings.defaults()))
                .isInstanceOf(JobException.class);
    }
}
