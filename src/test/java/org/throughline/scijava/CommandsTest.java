package org.throughline.scijava;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Cancelable;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.display.DisplayService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import org.scijava.module.Module;
import org.scijava.module.ModuleRunner;
import org.scijava.module.ModuleService;
import org.scijava.module.process.InitPreprocessor;
import org.throughline.detect.Progress;
import org.throughline.imagej.harness.LineImages;
import org.throughline.imagej.harness.MacroThread;
import org.throughline.job.Job;
import org.throughline.job.JobSettings;

class CommandsTest {
    private static final List<String> WARNINGS = new CopyOnWriteArrayList<>();
    private static Context context;

    @BeforeAll
    static void start() {
        context = new Context(CommandService.class, DisplayService.class);
        context.service(LogService.class).addLogListener(message -> {
            if (message.level() <= LogLevel.WARN) {
                WARNINGS.add(message.text());
            }
        });
    }

    @BeforeEach
    void forgetEarlierTests() {
        // In batch mode, the images that other tests have made count as open.
        Interpreter.batchMode = false;
        WARNINGS.clear();
    }

    @AfterAll
    static void stop() {
        context.dispose();
        ResultsTable.getResultsTable().reset();
    }

    @Test
    void anUnsetSlopeIsAuto() throws Exception {
        ImagePlus steep = IJ.createImage("steep", "8-bit black", 300, 100, 1);
        steep.getProcessor().setValue(200);
        steep.getProcessor().drawLine(20, 0, 270, 99);
        steep.getProcessor().blurGaussian(1);

        Module unset = run(DetectCurvesCommand.class, "image", steep, "direction", "vertical");
        Module limited = run(DetectCurvesCommand.class, "image", steep, "direction", "vertical", "max_slope", 45.0);

        assertThat(((Roi[]) unset.getOutput("rois"))[0].getBounds().width).isGreaterThan(240);
        assertThat(((Roi[]) limited.getOutput("rois"))[0].getBounds().width).isLessThan(130);
    }

    @Test
    void labelsDifferFromTheMenuEntries() throws Exception {
        String entries = Files.readString(Path.of("plugins.config"));

        assertThat(context.service(CommandService.class).getCommands())
                .filteredOn(info -> info.getClassName().startsWith("org.throughline"))
                .hasSizeGreaterThanOrEqualTo(3)
                .allMatch(CommandInfo::canRunHeadless)
                .noneMatch(info -> entries.contains(info.getMenuPath().getLeaf().getName()));
    }

    @Test
    void givesTheSameCurvesAsTheJobAndOptionsOverrideThePreset() throws Exception {
        ImagePlus image = LineImages.image(40, 110);

        Module module = run(DetectCurvesCommand.class, "image", image, "curves", 1, "preset", "kymograph");

        JobSettings same = JobSettings.defaults().with("preset", "kymograph").with("curves", "1");
        Roi expected = Job.of(image, same).run(Progress.SILENT).rois().get(0);
        assertThat((Roi[]) module.getOutput("rois"))
                .singleElement()
                .extracting(roi -> roi.getFloatPolygon().xpoints)
                .isEqualTo(expected.getFloatPolygon().xpoints);
        assertThat(((ResultsTable) module.getOutput("table")).size()).isOne();
    }

    @Test
    void snapsTheSelection() throws Exception {
        ImagePlus image = LineImages.image(30, 120);
        image.setRoi(new Line(114, 20, 118, 140));

        run(SnapToCurveCommand.class, "image", image, "distance", 10.0);

        assertThat(LineImages.column(image.getRoi())).isEqualTo(120);
    }

    @Test
    void processesAFolder(@TempDir Path folder) throws Exception {
        Path input = Files.createDirectory(folder.resolve("in"));
        IJ.saveAsTiff(LineImages.image(40), input.resolve("good.tif").toString());
        Files.writeString(input.resolve("bad.tif"), "no image");

        Module module = run(ProcessFolderCommand.class, "input", input.toFile(), "output", folder.resolve("out"));

        assertThat(module.getOutput("traced")).isEqualTo(1);
        assertThat(module.getOutput("failures")).asString().startsWith("bad.tif: ");
    }

    @Test
    void badInputCancelsWithTheReason() throws Exception {
        ImagePlus image = LineImages.image(40);

        assertThat(reason("sigma", 2)).startsWith("No image is open");
        assertThat(reason("image", image, "max_slope", 99)).startsWith("max-slope must be");
        assertThat(reason("image", image, "feature", "shiny")).startsWith("feature must be");
        assertThat(reason("image", image, "through", "900,4")).contains("outside");
    }

    @Test
    void aFailureIsLoggedAndLeavesNoOutputs() throws Exception {
        Module module = run(DetectCurvesCommand.class, "image", LineImages.image(40), "sigma", -1);

        assertThat(WARNINGS).singleElement().asString().contains("sigma must be");
        assertThat(((Cancelable) module).isCanceled()).isTrue();
        assertThat(module.getOutput("rois")).isNull();
    }

    @Test
    void aSuccessLogsNoWarning() throws Exception {
        Module module = run(DetectCurvesCommand.class, "image", LineImages.image(40), "sigma", 2);

        assertThat(WARNINGS).isEmpty();
        assertThat(module.getOutputs()).doesNotContainValue(null).containsOnlyKeys("rois", "table", "result");
    }

    @Test
    void aScriptsInputsCountAndNotTheOptionsOfTheMacroThatStartedIt() {
        Module module = create(DetectCurvesCommand.class);
        module.setInput("curves", "2");

        MacroThread.run(
                LineImages.image(110, 40),
                "colour=red curves=1",
                new ModuleRunner(context, module, List.of(new InitPreprocessor()), null));

        assertThat((Roi[]) module.getOutput("rois")).hasSize(2);
    }

    @Test
    void macroOptionsResolveEveryInputAndTheActiveImageIsUsed() {
        Module module = create(DetectCurvesCommand.class);

        MacroThread.run(
                LineImages.image(110, 40),
                "curves=2 ordered",
                new ModuleRunner(context, module, List.of(new InitPreprocessor()), null));

        assertThat(module.isInputResolved("sigma")).isTrue();
        assertThat((Roi[]) module.getOutput("rois"))
                .extracting(LineImages::column)
                .containsExactly(40, 110);
    }

    private static String reason(Object... inputs) throws Exception {
        return ((Cancelable) run(DetectCurvesCommand.class, inputs)).getCancelReason();
    }

    private static Module create(Class<? extends Command> type) {
        return context.service(ModuleService.class)
                .createModule(context.service(CommandService.class).getCommand(type));
    }

    private static Module run(Class<? extends Command> type, Object... inputs) throws Exception {
        return context.service(CommandService.class).run(type, true, inputs).get();
    }
}
