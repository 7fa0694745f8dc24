package org.throughline.cli;

import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.throughline.job.SampleScene;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.option.ValueType;
import org.throughline.workflow.batch.Batch;
import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.batch.BatchSettings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code throughline demo}: saves a synthetic scene and traces it like any other file. */
final class DemoCommand implements Command {
    private static final String OUTPUT = "--output";
    private static final String DEFAULT_OUTPUT = "throughline-demo";
    private static final int SEED = 1;
    private static final Option<SampleScene, SampleScene> SCENE = new Option<>(
            "scene", ValueType.choice(SampleScene.class), scene -> scene, (old, scene) -> scene, "What to draw");

    @Override
    public void declare(CommandSpec spec) {
        spec.name("demo")
                .usageMessage()
                .description("Draws a noisy synthetic scene, traces it and writes the picture.");
        String scenes = SCENE.help() + ": " + SCENE.type().description() + ". Default: the first.";
        spec.addOption(Command.valued("--" + SCENE.name(), "CHOICE", scenes).build());
        spec.addOption(
                Command.valued(OUTPUT, "DIR", "The folder for scene and results. Default: " + DEFAULT_OUTPUT + ".")
                        .build());
    }

    @Override
    public boolean run(ParseResult call, Terminal terminal) {
        SampleScene first = SampleScene.values()[0];
        SampleScene scene = SCENE.parse(first, call.matchedOptionValue(SCENE.name(), SCENE.format(first)));
        Path folder = Command.path(call.matchedOptionValue(OUTPUT, DEFAULT_OUTPUT));
        Path file = folder.resolve(SCENE.format(scene) + ".tif");
        save(new FileSaver(scene.image(SEED)).serialize(), file);
        BatchSettings settings = BatchSettings.of(scene.settings()).with("output", folder.toString());
        BatchReport report = Batch.run(Collections.singletonList(file), new CommandLineOpener(), settings, terminal);
        terminal.say("Scene: " + file);
        report.firstPicture().ifPresent(picture -> terminal.say("Picture: " + picture));
        return terminal.conclude(report);
    }

    private static void save(byte[] tiff, Path file) {
        try {
            if (!Files.exists(file)) {
                Files.createDirectories(file.getParent().toAbsolutePath().normalize());
                Files.write(file, tiff);
            } else if (!Arrays.equals(Files.readAllBytes(file), tiff)) {
                throw new InvalidOptionException("The demo would overwrite " + file + ". Choose another --output.");
            }
        } catch (IOException unwritable) {
            throw new InvalidOptionException("The demo cannot write " + file + ". Choose another --output.");
        }
    }
}
