package org.throughline.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void reportsTheMeanProgressOfItsTasksAndNeverGoesBack() {
        List<Double> reports = new ArrayList<>();

        List<Integer> results = Workers.of(1, () -> false)
                .reportingTo(reports::add)
                .mapWithProgress(2, (index, part) -> {
                    part.report(0.5);
                    part.report(0.25);
                    return index;
                });

        assertThat(results).containsExactly(0, 1);
        assertThat(reports).containsExactly(0.25, 0.5, 0.75, 1.0);
    }
}
