package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.gui.Line;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KymographCommandTest {
    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    private String movie;

    @BeforeEach
    void saveMovie() {
        movie = folder.resolve("movie.tif").toString();
        IJ.saveAsTiff(IJ.createImage("", "8-bit ramp", 40, 20, 6), movie);
    }

    @Test
    void makesAKymographOfALineOrOfEveryLineInAFile() throws IOException {
        Path rois = folder.resolve("lines.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(rois))) {
            for (Roi roi : List.of(new Line(0, 5, 19, 5), new Roi(1, 1, 5, 5), new Line(0, 9, 29, 9))) {
                zip.putNextEntry(new ZipEntry(roi.getBounds().width + ".roi"));
                zip.write(RoiEncoder.saveAsByteArray(roi));
            }
        }

        assertThat(run(movie, "--line", "0,5;9,5", "--width", "3", "--across", "max"))
                .isZero();
        assertThat(run(movie, "--roi", rois.toString())).isZero();

        assertThat(IntStream.rangeClosed(1, 3)
                        .map(n -> IJ.openImage(folder + "/out/movie-kymograph-" + n + ".tif")
                                .getWidth()))
                .containsExactly(10, 20, 30);
        assertThat(said.toString()).contains("slices were taken as time", "movie-kymograph-3.tif");
    }

    @Test
    void namesWhatIsMissing() {
        String single = folder.resolve("single.tif").toString();
        IJ.saveAsTiff(IJ.createImage("", "8-bit ramp", 40, 20, 1), single);

        assertThat(run(movie)).isEqualTo(2);
        assertThat(run(movie, "--line", "3,4")).isEqualTo(2);
        assertThat(run(single, "--line", "0,5;9,5")).isEqualTo(1);

        assertThat(said.toString()).contains("--line", "at least 2 points", "single image");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private int run(String... arguments) {
        PrintWriter writer = new PrintWriter(said, true);
        Stream<String> command =
                Stream.of("kymograph", "--output", folder.resolve("out").toString());
        return Main.run(Stream.concat(command, Stream.of(arguments)).toArray(String[]::new), writer, writer);
    }
}
