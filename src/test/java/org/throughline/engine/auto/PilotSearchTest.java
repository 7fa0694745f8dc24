package org.throughline.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramePlan;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.CurveRequest;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.RefinePlan;
import org.throughline.engine.search.Limits;
import org.throughline.numeric.Workers;

class PilotSearchTest {
    private static final Workers ALONE = Workers.of(1, () -> false);
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1, true, 45", "1, false, 45", "3, true, 45", "1, true, 70", "2, false, 20"})
    void noPilotBeatsItsBound(int curves, boolean mayLeave, double maxSlope) {
        for (int trial = 0; trial < 12; trial++) {
            PyramidLevel image = coarse(randomLine(random.nextInt(5)), curves, mayLeave, maxSlope);
            CoarseSearch search = new CoarseSearch(image, Response.values()[trial % 7], 1.2, ALONE);
            for (Flexibility rung : image.ladder(image.plan.limits.maxSlope)) {
                PilotSearch pilot = new PilotSearch(search, rung);
                assertThat(pilot.run(ALONE).meritBound()).isLessThanOrEqualTo(pilot.mostMerit);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aClearLineRulesOutTheOtherPolarity(boolean mayLeave) {
        PyramidLevel image = coarse(line(120, 160, 3, 0.2), 1, mayLeave, 45);
        CoarseSearch bright = new CoarseSearch(image, Response.BRIGHT, 1.2, ALONE);
        double merit = new PilotSearch(bright, Flexibility.SMOOTH).run(ALONE).merit();
        assertThat(new PilotSearch(bright.opposite(), Flexibility.SMOOTH).mostMerit)
                .isLessThan(merit);
    }

    /** Many of these leave through a side. */
    private SourceImage randomLine(double height) {
        return line(24 + random.nextInt(80), 24 + random.nextInt(120), height, random.nextGaussian());
    }

    private SourceImage line(int width, int rows, double height, double slope) {
        float[] pixels = new float[width * rows];
        for (int i = 0; i < pixels.length; i++) {
            double off = i % width - width / 2 - slope * (i / width - rows / 2);
            pixels[i] = (float) (random.nextGaussian() + height * Math.exp(-off * off / 4.5));
        }
        return new SourceImage(List.of(ArrayImgs.floats(pixels, width, rows)), Optional.empty(), true);
    }

    private static PyramidLevel coarse(SourceImage source, int curves, boolean mayLeave, double maxSlope) {
        CurveRequest request = new CurveRequest();
        request.through = List.of();
        request.mayLeave = mayLeave;
        Plan plan = new Plan(
                new FramePlan(false, false, List.of(), Double.POSITIVE_INFINITY),
                new EvidencePlan(Response.BRIGHT, 1.5, 0.3),
                new Limits(1, 10, 0, maxSlope),
                new RefinePlan(true, true, 0, true),
                request.times(curves));
        FramedImage framed = new FramedImage(source, source.grid(false), ALONE);
        return new PyramidLevel(
                framed,
                plan,
                new FreeParameters(true, true, true, true, true, false),
                ShapeDetector.CoarseModel.LINES,
                1,
                ALONE);
    }
}
