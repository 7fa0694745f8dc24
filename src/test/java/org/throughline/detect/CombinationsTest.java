package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.geometry.Point;
import org.throughline.option.InvalidOptionException;

/** Random options on random images give sound curves, or one of the two refusals that are written for users. */
class CombinationsTest {
    private static final int RUNS = 400;
    private static final String[] OPTIONS = {
        "direction=vertical|horizontal",
        "feature=bright|dark|ridge|valley|edge|rising|gradient",
        "sigma=0|0.01|1|3|60",
        "links=1|2|3|7|19",
        "max-bend=0|1|15|89|90",
        "curves=2|5|auto",
        "separation=0|1|12|5000",
        "ordered=true",
        "through=5,5|9.5,0|12,11;13,17",
        "refine=none|vertices",
        "smoothness=0.5|10000",
        "saturation=0|10",
        "bend-penalty=0.2|1000",
        "max-slope=0|5|80",
        "confidence=false",
        "ends=free|free min-length=12",
        "shape=fork|closed|page",
        "guide=10,10|3,2;15,20|2,2;18,3;17,19;3,16|5,5;5,25;5,6",
        "distance=1|6|900",
        "max-motion=0|2"
    };

    private static final String ANY_MANY =
            "feature=bright|dark,sigma=0|1|3|60,through=5,5|12,11;13,17,min-significance=0|50";
    private static final String FILTERS = ",min-length=1|12,min-brightness=0.5|1,max-gap=0|3";

    @Test
    void noCombinationFailsInAnyOtherWay() {
        assertThat(soundCurves("", OPTIONS, RUNS, 20)).isGreaterThan(RUNS / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"preset=tracks", "preset=front", "shape=filaments"})
    void norDoesOneForTracksFrontsOrFilamentsEvenInATinyImage(String task) {
        String own = task.endsWith("front")
                ? ",curves=2|auto,direction=horizontal,max-slope=0|5,refine=none,links=1|7,confidence=false"
                : FILTERS;

        assertThat(soundCurves(" " + task, (ANY_MANY + own).split(",(?=[a-z])"), RUNS / 3, 2))
                .isGreaterThan(RUNS / 30);
    }

    private static int soundCurves(String task, String[] choices, int runs, int leastSide) {
        int curves = 0;
        for (int run = 0; run < runs; run++) {
            Random random = new Random(run * 7919L);
            StringBuilder options = new StringBuilder("threads=1" + task);
            for (String option : choices) {
                String[] values = option.substring(option.indexOf('=') + 1).split("\\|");
                if (random.nextInt(4) == 0) {
                    options.append(' ')
                            .append(option, 0, option.indexOf('=') + 1)
                            .append(values[random.nextInt(values.length)]);
                }
            }
            int width = leastSide + random.nextInt(50 - leastSide);
            int height = leastSide + random.nextInt(50 - leastSide);
            List<Slice> stack = IntStream.range(0, 1 + random.nextInt(2))
                    .mapToObj(t -> slice(width, height, random))
                    .toList();
            for (Curve curve : detect(stack, options.toString())) {
                assertSound(curve, run + ": " + options);
                curves++;
            }
        }
        return curves;
    }

    @Test
    void aThousandSeedsAreTheMost() {
        List<Point> seeds =
                IntStream.rangeClosed(0, 1000).mapToObj(i -> new Point(i, 0)).toList();

        assertThatThrownBy(Drawing.settings("shape=closed").withSeeds(seeds)::validate)
                .hasMessageContaining("1001 seeds");
    }

    private static List<Curve> detect(List<Slice> stack, String options) {
        List<Curve> curves = new ArrayList<>();
        try {
            CurveDetector.detect(
                    stack.size(),
                    stack::get,
                    Drawing.settings(options),
                    Progress.SILENT,
                    (found, t) -> curves.addAll(found.curves()));
        } catch (DetectionException | InvalidOptionException refusal) {
            assertThat(refusal).hasMessageEndingWith(".");
        }
        return curves;
    }

    private static void assertSound(Curve curve, String label) {
        assertThat(curve.points()).as(label).hasSizeGreaterThan(1);
        assertThat(curve.score()).as(label).isFinite();
        for (int i = 0; i < curve.points().size(); i++) {
            Point point = curve.points().get(i);
            assertThat(point.x() + point.y()).as(label).isFinite();
            if (!label.contains("confidence=false")) {
                assertThat(new double[] {curve.significance(), curve.support(i), curve.uncertainty(i)})
                        .as(label)
                        .doesNotContain(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
            }
        }
    }

    private static Slice slice(int width, int height, Random random) {
        Drawing drawing = random.nextInt(3) == 0 ? new Drawing(width, height) : Drawing.noise(width, height, random);
        drawing.ridge(y -> 10 + 0.3 * y, random.nextInt(3) * 4);
        if (random.nextInt(4) == 0) {
            drawing.set((x, y) -> y > 12 && y < 16 || x > 16, Float.NaN);
        }
        return random.nextInt(4) == 0
                ? drawing.slice().within((x, y) -> Math.hypot(x - 11, y - 11) < 12)
                : drawing.slice();
    }
}
