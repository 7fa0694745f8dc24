package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.throughline.engine.shape.layers.Strata;
import org.throughline.geometry.Point;
import org.throughline.workflow.report.Rois;

class LearnCommandTest {
    private static final Strata SCENE = new Strata(30, 1);

    @TempDir
    Path folder;

    private StringWriter said;

    @BeforeEach
    void saveAnImage() {
        FloatProcessor pixels = new FloatProcessor(Strata.WIDTH, Strata.HEIGHT, SCENE.pixels(1, 1));
        new FileSaver(new ImagePlus("", pixels))
                .saveAsTiff(folder.resolve("a.tif").toString());
    }

    @Test
    void aResultFolderNeedsNoModelAndNoticesAChangedOne() throws IOException {
        Files.writeString(folder.resolve("p.csv"), table("top", "a", "b", "floor"));
        assertThat(run("learn ~/a.tif --points ~/p.csv --output ~/m")).isZero();
        assertThat(run("detect ~/a.tif --model ~/m --output ~/out")).isZero();
        String first = Files.readString(folder.resolve("out/points.csv"));
        Files.writeString(folder.resolve("p.csv"), table("roof", "a", "b", "floor"));
        assertThat(run("learn ~/a.tif --points ~/p.csv --output ~/m")).isZero();
        assertThat(run("detect ~/a.tif --settings ~/out/settings.txt --output ~/again"))
                .isZero();
        assertThat(folder.resolve("again/points.csv"))
                .hasContent(first)
                .content()
                .contains(",top,");
        assertThat(run("detect ~/a.tif --model ~/m --output ~/out --resume")).isZero();
        assertThat(folder.resolve("out/points.csv")).content().contains(",roof,");
    }

    @Test
    void aSpreadsheetsTableTeachesTheSame() throws IOException {
        String plain = table("top", "a", "b", "floor");
        Files.writeString(folder.resolve("p.csv"), plain);
        String european = "Traced\r\n"
                + plain.replace(',', ';').replaceAll("(\\d)\\.", "$1,").replace("\n", "\r\n");
        Files.writeString(folder.resolve("q.csv"), european, StandardCharsets.UTF_16);
        assertThat(run("learn ~/a.tif --points ~/p.csv --output ~/m")).isZero();
        assertThat(run("learn ~/a.tif --points ~/q.csv --output ~/n")).isZero();
        assertThat(folder.resolve("n")).hasSameBinaryContentAs(folder.resolve("m"));
        Files.writeString(folder.resolve("p.csv"), plain + "a.tif,top,3,5,30,5\n");
        assertThat(run("learn ~/a.tif --points ~/p.csv --output ~/m")).isOne();
        assertThat(said.toString()).contains("line 962", "decimal point");
        Files.writeString(folder.resolve("p.csv"), plain.replace("top", "t\u00F6p"), StandardCharsets.ISO_8859_1);
        assertThat(run("learn ~/a.tif --points ~/p.csv --output ~/m")).isOne();
        assertThat(said.toString()).contains("not UTF-8");
    }

    @Test
    void aMistypedImageIsNamed() throws IOException {
        Files.writeString(folder.resolve("p.csv"), table("top") + "a.tof,top,3,30\n");

        assertThat(run("learn ~/a.tif --points ~/p.csv --output ~/m")).isZero();
        assertThat(said.toString()).contains("not given: 1, such as a.tof.");
    }

    @Test
    void roisBesideTheImagesTeach() throws IOException {
        assertThat(run("learn ~ --output ~/m")).isOne();
        assertThat(said.toString()).contains("No image has traced lines");
        new RoiEncoder(folder.resolve("a.roi").toString()).write(Rois.through(SCENE.points(0), false));
        assertThat(run("learn ~ --output ~/m")).isZero();
        assertThat(folder.resolve("m")).content().contains("direction = horizontal", "feature = rising");
    }

    private static String table(String... names) {
        StringBuilder text = new StringBuilder("image,curve,x,y\n");
        for (int border = 0; border < names.length; border++) {
            for (Point point : SCENE.points(border)) {
                text.append("a.tif," + names[border] + "," + point.x() + "," + point.y() + "\n");
            }
        }
        return text.toString();
    }

    private int run(String line) {
        said = new StringWriter();
        PrintWriter writer = new PrintWriter(said, true);
        return Main.run(
                Arrays.stream(line.split(" "))
                        .map(word -> word.replace("~", folder.toString()))
                        .toArray(String[]::new),
                writer,
                writer);
    }
}
