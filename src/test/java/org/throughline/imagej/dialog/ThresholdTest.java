package org.throughline.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.detect.Curve;
import org.throughline.detect.Progress;
import org.throughline.job.Job;
import org.throughline.job.JobSettings;
import org.throughline.job.SampleScene;

class ThresholdTest {
    @ParameterizedTest
    @CsvSource({"TRACKS, min-length=80 min-speed=0.9", "FILAMENTS, min-length=130 min-brightness=0.5"})
    void choosingAmongThePreviewsCurvesEqualsASearchWithTheThresholds(SampleScene scene, String thresholds) {
        JobSettings strict = JobSettings.options().apply(scene.settings(), thresholds);
        List<Curve> all = search(scene, Threshold.lifted(strict));

        for (JobSettings settings : List.of(scene.settings(), strict)) {
            List<Curve> kept = all.stream().filter(settings.detection()::keeps).toList();
            assertThat(search(scene, settings).stream().map(Curve::points).toList())
                    .isNotEmpty()
                    .isEqualTo(kept.stream().map(Curve::points).toList());
        }
        assertThat(all).anyMatch(curve -> !strict.detection().keeps(curve));
    }

    private static List<Curve> search(SampleScene scene, JobSettings settings) {
        return Job.of(scene.image(1), settings)
                .preview(Progress.SILENT)
                .detection()
                .curves();
    }
}
