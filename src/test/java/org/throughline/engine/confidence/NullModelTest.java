package org.throughline.engine.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.search.PathFinder;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

class NullModelTest {
    private static final int WIDTH = 200;
    private static final int HEIGHT = 256;
    private static final int RUNS = 12;

    private final Random random = new Random(1);
    private final Workers workers = Workers.of(1, () -> false);

    @ParameterizedTest
    @CsvSource({
        "BRIGHT,1.5,1,10",
        "BRIGHT,1.5,8,10",
        "BRIGHT,4,16,20",
        "RIDGE,2,8,20",
        "RIDGE,1,32,60",
        "RISING,3,32,25"
    })
    void theFormulaGivesWhatSearchesOfNoiseFind(Response response, double sigma, int links, double bend) {
        Bands bands = new Bands(WIDTH, HEIGHT, links, 45);
        double found = 0;
        double foreseen = 0;
        for (int run = 0; run < RUNS; run++) {
            RowImage noise = RowImage.of(WIDTH, HEIGHT, (y, row) -> {
                IntStream.range(0, WIDTH).forEach(x -> row[x] = (float) random.nextGaussian());
                return false;
            });
            RowImage filtered = RowImages.stored(response.of(List.of(noise), sigma), workers);
            NullModel nullModel = new NullModel(new CorrelatedNoise(filtered), bands, bend, WIDTH, HEIGHT);
            found += nullModel.standardised(new PathFinder(bands, new BendRule(bend, 0), workers)
                    .full(filtered, List.of())
                    .orElseThrow()
                    .value());
            foreseen += nullModel.expectedMaximum();
        }

        assertThat(foreseen).isCloseTo(found, withinPercentage(12));
    }
}
