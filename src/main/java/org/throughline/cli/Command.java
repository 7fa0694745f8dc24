package org.throughline.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.option.InvalidOptionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand. They use picocli's builders, since its annotations would cost start-up time. */
interface Command {
    /** Gives the specification its name, help, parameters and options. */
    void declare(CommandSpec spec);

    /** Does the work and says what came of it. False if an input failed. */
    boolean run(ParseResult call, Terminal terminal);

    static OptionSpec.Builder valued(String name, String label, String help) {
        return OptionSpec.builder(name).type(String.class).paramLabel(label).description(help);
    }

    static PositionalParamSpec paths(String label, String help) {
        return PositionalParamSpec.builder()
                .paramLabel(label)
                .index("0..*")
                .arity("1..*")
                .required(true)
                .type(String[].class)
                .description(help)
                .build();
    }

    static List<Path> paths(ParseResult call) {
        return call.commandSpec().positionalParameters().get(0).originalStringValues().stream()
                .map(Command::path)
                .collect(Collectors.toList());
    }

    static Path path(String text) {
        if (text.isEmpty()) {
            // An unset shell variable must not stand for the current folder.
            throw new InvalidOptionException("An empty argument is not a file or folder.");
        }
        try {
            return Paths.get(text);
        } catch (InvalidPathException invalid) {
            throw new InvalidOptionException("\"" + text + "\" is not a valid path here: " + invalid.getReason() + ".");
        }
    }
}
