package org.throughline.workflow.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.throughline.detect.Curve;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Feature;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;
import org.throughline.engine.shape.layers.Strata;
import org.throughline.geometry.Point;

class LearnerTest {
    private static final Path FROZEN = Paths.get("src/test/resources/org/throughline/learn/version-1.model");

    @TempDir
    Path folder;

    @Test
    void oneExampleTeachesLayersAndAdmitsThatItCannotTell() {
        Model model = learn(strata(1, "top", "a", "b", "floor"));
        Strata other = new Strata(50, 1);
        List<Curve> curves = detect(other.slice(9, 1), model.settings());
        assertThat(other.error(curves)).isLessThan(0.8);
        assertThat(curves).extracting(Curve::name).containsExactly("top", "a", "b", "floor");
        assertThat(model.report().get(0)).contains("too few");
    }

    @Test
    void aLookTellsTheWantedLineFromABrighterOne() throws IOException {
        List<Example> examples = Arrays.asList(line(1, 30, 1), line(2, 45, 1), line(3, 38, 1));
        Model model = Learner.learn(examples, 1, Progress.SILENT);
        assertThat(model.settings().layers()).contains("look(");
        assertThat(model.report().get(0)).contains("left out", "3 of 3 curves");
        assertThat(Learner.learn(examples, 3, Progress.SILENT).settings()).isEqualTo(model.settings());
        ModelFile.write(model, folder.resolve("m"));
        assertThat(ModelFile.apply(folder.resolve("m"), Settings.defaults())).isEqualTo(model.settings());
    }

    @Test
    void twoCurvesKeepTheirScaleAndLeaveTheirStiffnessToAuto() {
        Example[] examples = new Example[3];
        for (int i = 0; i < examples.length; i++) {
            double start = 30 + 5 * i;
            examples[i] =
                    line(i, start, 1).add("2", Arrays.asList(new Point(start + 70, 0), new Point(start + 79.9, 99)));
        }

        Settings learned = learn(examples).settings();

        assertThat(learned.curves()).contains(2);
        assertThat(learned.sigma()).isPresent();
        assertThat(learned.links()).isEmpty();
    }

    @Test
    void whatOneExampleInThreeGainsIsLeftToAuto() {
        Settings learned =
                learn(line(1, 30, 1, 0), line(2, 45, 1, 0), line(3, 38, 1, 60)).settings();

        assertThat(learned.feature()).isEqualTo(Feature.RIDGE);
        assertThat(learned.layers()).isEmpty();
        assertThat(learned.sigma()).isEmpty();
    }

    @Test
    void theFrozenModelStillFindsItsLine() {
        List<Curve> curves = detect(line(7, 52, 1).slice, ModelFile.apply(FROZEN, Settings.defaults()));
        assertThat(curves.get(0).points()).allMatch(point -> Math.abs(point.x() - 52 - 0.1 * point.y()) < 1.5);
    }

    @Test
    void damagedAndNewerModelsAreRefused() throws IOException {
        String text = Files.readString(FROZEN);
        assertRefused(text.replace("throughline-model = 1", "throughline-model = 2"), "format version 2");
        assertRefused(text.substring(0, text.length() - 40), "damaged");
        assertRefused(text.replace("vertical", "horizontal"), "checksum");
        assertRefused("sigma = 2", "no model");
        assertThatThrownBy(() -> ModelFile.requireWritable(folder.resolve("m"))).hasMessageContaining("is kept");
        Files.writeString(folder.resolve("m"), "\uFEFF" + text.replace("\n", "\r\n"));
        assertThat(ModelFile.apply(folder.resolve("m"), Settings.defaults()))
                .isEqualTo(ModelFile.apply(FROZEN, Settings.defaults()));
    }

    @Test
    void contradictionsAreNamed() {
        assertThatThrownBy(() -> learn(line(1, 30, 1), line(2, 30, -1)))
                .hasMessageContainingAll("polarity", "dark line");
        assertThatThrownBy(() -> learn(line(1, 30, 1), strata(1, "1", "2", "3", "4")))
                .hasMessageContaining("direction");
        assertThatThrownBy(() -> learn(strata(1, "top", "a", "b", "floor"), strata(2, "floor", "a", "b", "top")))
                .hasMessageContaining("order");
    }

    @Test
    void curvesThatCannotBeLearnedAreNamed() {
        List<Point> hook = Arrays.asList(new Point(9, 0), new Point(9, 90), new Point(20, 60));
        assertThatThrownBy(() -> learn(line(1, 30, 1).add("hook", hook))).hasMessageContaining("turns back");
        assertThatThrownBy(() -> line(1, 30, 1).add("far", Arrays.asList(new Point(0, 0), new Point(0, 900))))
                .hasMessageContaining("outside the image");
    }

    private void assertRefused(String text, String cause) throws IOException {
        Files.writeString(folder.resolve("m"), text);
        assertThatThrownBy(() -> ModelFile.apply(folder.resolve("m"), Settings.defaults()))
                .hasMessageContaining(cause);
    }

    private static Model learn(Example... examples) {
        return Learner.learn(Arrays.asList(examples), 1, Progress.SILENT);
    }

    private static List<Curve> detect(Slice slice, Settings settings) {
        return CurveDetector.detect(slice, settings, Progress.SILENT).curves();
    }

    private static Example strata(int seed, String... names) {
        Strata framed = new Strata(30, 1);
        Example example = new Example("strata " + seed, framed.slice(seed, 1));
        IntStream.range(0, 4).forEach(border -> example.add(names[border], framed.points(border)));
        return example;
    }

    /** The wanted line has a shadow 8 pixels to its right; a brighter one far away has none. */
    private static Example line(int seed, double start, int sign) {
        return line(seed, start, sign, 60);
    }

    private static Example line(int seed, double start, int sign, double rival) {
        Random random = new Random(seed);
        float[] pixels = new float[160 * 100];
        for (int i = 0; i < pixels.length; i++) {
            double x = i % 160 - start - 0.1 * (i / 160);
            pixels[i] = (float)
                    (100 + 4 * random.nextGaussian() + sign * (40 * spot(x) - 40 * spot(x - 8) + rival * spot(x - 70)));
        }
        return new Example("line " + seed, Slice.of(ArrayImgs.floats(pixels, 160, 100)))
                .add("1", Arrays.asList(new Point(start, 0), new Point(start + 9.9, 99)));
    }

    private static double spot(double x) {
        return Math.exp(-x * x / 4);
    }
}
