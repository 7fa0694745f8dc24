package org.throughline.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.throughline.cli.learn.PointsTable;
import org.throughline.detect.Progress;
import org.throughline.workflow.examples.ExampleFiles;
import org.throughline.workflow.examples.LearnSettings;
import org.throughline.workflow.learn.Example;
import org.throughline.workflow.learn.LearningException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code throughline learn}: makes a model of traced examples. */
final class LearnCommand implements Command {
    private static final String POINTS = "--points";
    private static final List<String> OPTIONS = Arrays.asList("output", "channel", "threads");

    @Override
    public void declare(CommandSpec spec) {
        spec.name("learn")
                .usageMessage()
                .customSynopsis("throughline learn IMAGE... [--points FILE] --output MODEL [OPTION]...")
                .description("Learns from traced curves how to find such curves, for detect --model.");
        spec.addPositional(Command.paths("IMAGE", "Image files, or folders of them."));
        spec.addOption(Command.valued(
                        POINTS,
                        "FILE",
                        "A CSV file with the columns image, curve, x and y, in pixels. Without it, each image's"
                                + " curves are read from the ROI zip of the same name beside it.")
                .build());
        OPTIONS.forEach(name -> spec.addOption(
                DetectCommand.argumentFor(LearnSettings.options().named(name), LearnSettings.defaults())));
    }

    @Override
    public boolean run(ParseResult call, Terminal terminal) {
        Map<String, String> typed = OPTIONS.stream()
                .filter(call::hasMatchedOption)
                .collect(Collectors.toMap(name -> name, name -> call.matchedOptionValue(name, "")));
        LearnSettings settings = LearnSettings.options().parse(LearnSettings.defaults(), typed);
        try {
            settings.output();
            ExampleFiles files = new ExampleFiles(Command.paths(call), new CommandLineOpener());
            List<Example> examples = call.hasMatchedOption(POINTS)
                    ? new PointsTable(Command.path(call.matchedOptionValue(POINTS, "")))
                            .examples(files, settings.channel().toString(), terminal::say)
                    : files.withRoiFiles(settings, terminal::say);
            settings.learn(examples, Progress.SILENT, terminal::say);
            return true;
        } catch (LearningException failure) {
            terminal.error(failure.getMessage());
            return false;
        }
    }
}
