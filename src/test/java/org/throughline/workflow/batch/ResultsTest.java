package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.process.Blitter;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.throughline.detect.Progress;
import org.throughline.job.Job;
import org.throughline.job.JobSettings;
import org.throughline.workflow.batch.input.RoiFiles;

class ResultsTest extends BatchFixture {
    @Test
    void aStackGivesTablesRoisAPictureAndTheExtrasAskedFor() throws IOException {
        ImageStack stack = new ImageStack(64, 80);
        stack.addSlice(new ByteProcessor(64, 80));
        stack.addSlice(Folders.line(20, 100));
        stack.addSlice(Folders.line(40, 30));
        Folders.save(in.resolve("s.tif"), new ImagePlus("", stack));
        run(out, "feature=bright", "mask=true", "straightened=true", "height-map=true", "plots=true");

        assertThat(out.resolve("points.csv")).content().startsWith("image,slice,curve,x,y");
        assertThat(out.resolve("curves.csv")).content().startsWith("image,slice,curve,score");
        try (ZipFile rois = new ZipFile(out.resolve("traces/s.tif.rois.zip").toFile())) {
            assertThat(rois.stream().map(ZipEntry::getName))
                    .containsExactly("slice-2-curve-1.roi", "slice-3-curve-1.roi");
            Roi roi = RoiFiles.decode(
                    rois.getInputStream(rois.getEntry("slice-3-curve-1.roi")).readAllBytes());
            assertThat(roi.getPosition()).isEqualTo(3);
            assertThat(roi.getFloatPolygon().xpoints[0]).isCloseTo(40, within(1f));
        }
        ImageStack mask = image("s.tif.mask.tif").getStack();
        assertThat(List.of(mask.getVoxel(24, 40, 0), mask.getVoxel(24, 40, 1), mask.getVoxel(44, 40, 2)))
                .containsExactly(0.0, 255.0, 255.0);
        assertThat(image("s.tif.straightened-1.tif").getStackSize()).isEqualTo(3);
        assertThat(image("s.tif.height-map-1.tif").getBitDepth()).isEqualTo(32);
        assertThat(image("s.tif.curves.png").getDimensions()).startsWith(64, 80);
        assertThat(out.resolve("index.html")).content().contains("Shows slice 3", "1 without a curve", "Slice 1: ");
    }

    @Test
    void masksOfAHyperstackKeepItsOrderWhenCurvesAreFollowed() throws IOException {
        ImageStack stack = new ImageStack(64, 80);
        int[] starts = {10, 40, 11, 41, 12, 42};
        for (int x : starts) {
            stack.addSlice(Folders.line(x, 100));
        }
        ImagePlus image = new ImagePlus("", stack);
        image.setDimensions(1, 2, 3);
        Folders.save(in.resolve("h.tif"), image);
        run(out, "mask=true", "max-motion=3");
        ImagePlus mask = image("h.tif.mask.tif");
        assertThat(mask.getDimensions()).endsWith(1, 2, 3);
        for (int plane = 0; plane < starts.length; plane++) {
            assertThat(mask.getStack().getVoxel(starts[plane] + 4, 40, plane)).isEqualTo(255);
        }
    }

    @Test
    void theContactSheetPutsTheLeastConfidentFirst() throws IOException {
        Folders.save(in.resolve("a-strong.tif"), 20);
        Folders.save(in.resolve("b-faint.tif"), new ImagePlus("", Folders.line(20, 8)));
        Folders.save(in.resolve("c-blank.tif"), new ImagePlus("", new ByteProcessor(64, 80)));
        run(out);
        assertThat(out.resolve("index.html")).content().containsSubsequence("<b>c-blank", "<b>b-faint", "<b>a-strong");
    }

    @Test
    void depthOffsetScaleAndAHotPixelDoNotMoveTheCurve() throws IOException {
        ImageProcessor scene = Folders.line(20, 40);
        List<ImageProcessor> forms = new ArrayList<>(List.of(scene, scene.convertToShort(false)));
        for (double[] change : new double[][] {{1, 0}, {1, 30_000}, {1, -5000}, {1e-6, 0}, {1e6, 0}, {1, 0}}) {
            FloatProcessor changed = scene.convertToFloatProcessor();
            changed.multiply(change[0]);
            changed.add(change[1]);
            forms.add(changed);
        }
        forms.get(forms.size() - 1).setf(50, 30, 1e30f);
        for (int i = 0; i < forms.size(); i++) {
            Folders.save(in.resolve(i + ".tif"), new ImagePlus("", forms.get(i)));
        }
        run(out, "direction=auto", "sigma=auto", "links=auto", "max-bend=auto");
        List<String> xs = Folders.column(out.resolve("points.csv"), "x");
        int points = xs.size() / forms.size();
        assertThat(tracedNames()).hasSameSizeAs(forms);
        for (int i = points; i < xs.size(); i++) {
            assertThat(Double.parseDouble(xs.get(i)))
                    .as("form " + i / points)
                    .isCloseTo(Double.parseDouble(xs.get(i % points)), within(0.05));
        }
    }

    @Test
    void germanAndTurkishLocalesGiveTheSameFiles() throws IOException {
        save("I.TIF", "i2.tif");
        String[] options = {"feature=RIDGE", "preset=KYMOGRAPH", "pixel-size=0.25", "plots=true", "mask=true"};
        run(out, options);
        Locale usual = Locale.getDefault();
        try {
            for (String language : List.of("de-DE", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                run(root.resolve(language), options);
                assertThat(Folders.contents(root.resolve(language))).isEqualTo(Folders.contents(out));
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void aRoiFileIsTheSelectionAndTravelsWithTheSettings() throws IOException {
        ImageProcessor two = Folders.line(10, 150);
        two.copyBits(Folders.line(45, 60), 0, 0, Blitter.MAX);
        Folders.save(in.resolve("a.tif"), new ImagePlus("", two));
        Path roi = Files.write(root.resolve("right.roi"), RoiEncoder.saveAsByteArray(new Roi(32, 0, 32, 80)));
        run(out, "roi=" + roi);
        assertThat(Double.parseDouble(
                        Folders.column(out.resolve("points.csv"), "x").get(0)))
                .isCloseTo(45, within(1.0));

        Files.writeString(roi, "no longer a ROI");
        assertThatThrownBy(() -> run(out, "roi=" + roi)).hasMessageContainingAll("right.roi", "not an ImageJ ROI");
        run(root.resolve("again"), "links=9", "settings=" + out.resolve("settings.txt"));
        assertThat(Folders.contents(root.resolve("again"))).isEqualTo(Folders.contents(out));
    }

    @Test
    void openImagesGiveTheFilesOfABatch() throws IOException {
        save("a.tif", "b.tif");
        run(out);
        Path fromMacro = root.resolve("macro");
        JobSettings settings = settings(fromMacro).job();
        for (String name : List.of("b.tif", "a.tif", "b.tif")) {
            ImagePlus image = IJ.openImage(in.resolve(name).toString());
            Batch.write(image, Job.of(image, settings).run(Progress.SILENT), settings);
        }
        Map<String, String> visible = Folders.contents(out);
        visible.keySet().removeIf(name -> name.startsWith("."));
        assertThat(Folders.contents(fromMacro)).containsAllEntriesOf(visible);
    }

    @Test
    void timeLeftIgnoresImagesKeptFromAnEarlierRun() {
        assertThat(new BatchProgress("a.tif", 0, 0.25, 1, 0, Duration.ofSeconds(5)))
                .hasToString("Image 1 of 1 at 25%, about 15 s left: a.tif");
        assertThat(new BatchProgress("a.tif", 60, 0, 100, 50, Duration.ofMinutes(5)))
                .hasToString("Image 61 of 100, about 20 min left: a.tif");
        assertThat(new BatchProgress("a.tif", 50, 0, 100, 50, Duration.ofMinutes(5)))
                .hasToString("Image 51 of 100: a.tif");
    }

    private ImagePlus image(String name) {
        return IJ.openImage(out.resolve("traces").resolve(name).toString());
    }
}
