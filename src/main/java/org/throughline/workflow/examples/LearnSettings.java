package org.throughline.workflow.examples;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.throughline.detect.Progress;
import org.throughline.job.ChannelChoice;
import org.throughline.option.Fields;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;
import org.throughline.workflow.learn.Example;
import org.throughline.workflow.learn.Learner;
import org.throughline.workflow.learn.LearningException;
import org.throughline.workflow.learn.Model;
import org.throughline.workflow.learn.ModelFile;

/** Immutable settings of learning: where the examples come from, and where the model goes. */
public final class LearnSettings extends Fields.Values {
    private static final Fields<LearnSettings, LearnSettings> FIELDS = Fields.of(LearnSettings.class);

    private static final OptionTable<LearnSettings> TABLE = table();

    private Optional<Path> output = Optional.empty();
    private Optional<Path> examples = Optional.empty();
    private ChannelChoice channel = ChannelChoice.AUTO;
    private Optional<Integer> threads = Optional.empty();

    private LearnSettings() {}

    /** No file for the model, and the active image as the example. */
    public static LearnSettings defaults() {
        return new LearnSettings();
    }

    /** Every option. */
    public static OptionTable<LearnSettings> options() {
        return TABLE;
    }

    /**
     * The file for the model.
     *
     * @throws InvalidOptionException if none is named
     * @throws LearningException if it cannot be written
     */
    public Path output() {
        Path file = output.orElseThrow(() -> new InvalidOptionException("Name the file for the model with output."));
        ModelFile.requireWritable(file);
        return file;
    }

    /** The channel in which the curves show. */
    public ChannelChoice channel() {
        return channel;
    }

    /** Learns, writes the model, and tells what came of it. */
    public Model learn(List<Example> from, Progress progress, Consumer<String> messages) {
        Model model = Learner.learn(from, threads.orElseGet(Runtime.getRuntime()::availableProcessors), progress);
        messages.accept("Learned: " + model.summary());
        model.report().forEach(messages);
        ModelFile.write(model, output());
        messages.accept("Model: " + output());
        return model;
    }

    public Optional<Path> examples() {
        return examples;
    }

    private static OptionTable<LearnSettings> table() {
        return new OptionTable<>(Arrays.asList(
                FIELDS.option(
                        "output",
                        ValueType.path("a file to write"),
                        settings -> settings.output,
                        (copy, value) -> copy.output = value,
                        "The file for the model."),
                FIELDS.option(
                        "examples",
                        ValueType.path("a folder"),
                        LearnSettings::examples,
                        (copy, value) -> copy.examples = value,
                        "A folder of images with ROI files beside them, to learn from in place of the active image."),
                FIELDS.option(
                        "channel",
                        ValueType.text(
                                "a channel from 1, red, green, blue, all or auto",
                                ChannelChoice::parse,
                                String::valueOf),
                        LearnSettings::channel,
                        (copy, value) -> copy.channel = value,
                        "The channel in which the curves show; give the same one when the model is used."),
                FIELDS.option(
                        "threads",
                        ValueType.integer(1, 1024).or("auto"),
                        settings -> settings.threads,
                        (copy, value) -> copy.threads = value,
                        "Number of threads; the model does not depend on it.")));
    }
}
