package org.throughline.cli;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.throughline.job.JobSettings;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.option.ValueType;
import org.throughline.workflow.batch.Batch;
import org.throughline.workflow.batch.BatchSettings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** {@code throughline detect}: a batch, with an argument for every row of the option table. */
final class DetectCommand implements Command {
    private static final BatchSettings DEFAULTS = BatchSettings.of(JobSettings.defaults());
    private static final String QUIET = "--quiet";

    @Override
    public void declare(CommandSpec spec) {
        spec.name("detect")
                .usageMessage()
                .customSynopsis("throughline detect INPUT... --output DIR [OPTION]...")
                .description("Traces curves in images, and writes tables, ROIs, pictures and a contact sheet.")
                .footer("%nA switch is turned off by --no-NAME or --NAME=false."
                        + "%nExit codes: 0 done, 1 an input or the writing failed, 2 a wrong call.");
        spec.addPositional(Command.paths("INPUT", "Image files, or folders of them."));
        for (Option<BatchSettings, ?> option : BatchSettings.options().options()) {
            spec.addOption(argumentFor(option, DEFAULTS));
            if (option.type().kind() == ValueType.Kind.FLAG) {
                spec.addOption(OptionSpec.builder(negation(option)).hidden(true).build());
            }
        }
        spec.addOption(OptionSpec.builder("-q", QUIET)
                .description("Print only errors.")
                .build());
    }

    @Override
    public boolean run(ParseResult call, Terminal terminal) {
        Map<String, String> typed = new HashMap<>();
        for (Option<BatchSettings, ?> option : BatchSettings.options().options()) {
            OptionSpec given = call.matchedOption(option.name());
            if (given != null) {
                boolean flag = option.type().kind() == ValueType.Kind.FLAG;
                typed.put(
                        option.name(),
                        flag ? given.<Boolean>getValue().toString() : String.join(";", given.stringValues()));
            }
            if (call.hasMatchedOption(negation(option)) && typed.put(option.name(), "false") != null) {
                throw new InvalidOptionException(option.name() + " is given twice.");
            }
        }
        BatchSettings settings = BatchSettings.options().parse(DEFAULTS, typed);
        if (!settings.job().output().isPresent()) {
            throw new InvalidOptionException("Name the folder for the results with --output DIR.");
        }
        if (call.hasMatchedOption(QUIET)) {
            terminal.hush();
        }
        return terminal.conclude(Batch.run(Command.paths(call), new CommandLineOpener(), settings, terminal));
    }

    /** The argument that stands for a row of an option table. */
    static <S> OptionSpec argumentFor(Option<S, ?> option, S defaults) {
        ValueType<?> type = option.type();
        String standard = option.format(defaults);
        boolean flag = type.kind() == ValueType.Kind.FLAG;
        boolean points = type.kind() == ValueType.Kind.POINTS;
        String range = type.description().substring(0, 1).toUpperCase(Locale.ROOT)
                + type.description().substring(1)
                + (points ? "; may be repeated." : ".");
        String facts = (flag ? "" : range + " ") + (standard.isEmpty() ? "" : "Default: " + standard + ".");
        OptionSpec.Builder argument = OptionSpec.builder("--" + option.name())
                .description((option.help() + " " + facts).trim().replace("%", "%%"));
        if (flag) {
            return argument.type(boolean.class)
                    .arity("0..1")
                    .fallbackValue("true")
                    .paramLabel("false")
                    .build();
        }
        return argument.type(points ? String[].class : String.class)
                .arity("1")
                .paramLabel(points ? "X,Y" : type.kind().name())
                .build();
    }

    private static String negation(Option<BatchSettings, ?> option) {
        return "--no-" + option.name();
    }
}
