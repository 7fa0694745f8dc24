package org.throughline.scijava;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.InstantiableException;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.throughline.imagej.dialog.OptionGroup;
import org.throughline.imagej.dialog.OptionLabel;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** Keeps the commands' fields equal to the option tables. An option goes into the top class whose heirs all take it. */
class CommandInputsTest {
    private static final Pattern GENERATED = Pattern.compile("(?s)(?<=option table\\.\n).*(?=    // spotless:on)");
    private static final String INDENT = " ".repeat(12);
    /** What fits between the indent and column 120, with a plus, the quotes and a bracket. */
    private static final Pattern LINE_OF_TEXT = Pattern.compile(".{1,100}( |$)");

    @Test
    void theFieldsAreCurrent() throws Exception {
        List<OptionCommand<?>> commands = commands();
        Map<Path, String> sources = new LinkedHashMap<>();
        for (OptionCommand<?> command : commands) {
            for (Class<?> type = command.getClass(); type != OptionCommand.class; type = type.getSuperclass()) {
                Path file = Path.of("src/main/java", type.getName().replace('.', '/') + ".java");
                String fields = fieldsOf(type, command.options.table(), commands);
                Matcher place = GENERATED.matcher(Files.readString(file));
                assertThat(fields.isEmpty() || place.find())
                        .as(file + " marks a place for its fields")
                        .isTrue();
                sources.put(file, place.replaceFirst(Matcher.quoteReplacement(fields)));
            }
        }
        for (Map.Entry<Path, String> source : sources.entrySet()) {
            if (Boolean.getBoolean("regenerate")) {
                Files.writeString(source.getKey(), source.getValue());
            }
            assertThat(source.getKey())
                    .as("Run mvn test -Dtest=CommandInputsTest -Dregenerate")
                    .content(StandardCharsets.UTF_8)
                    .isEqualTo(source.getValue());
        }
        assertThat(sources).containsKey(Path.of("src/main/java/org/throughline/scijava/JobCommand.java"));
    }

    private static List<OptionCommand<?>> commands() throws InstantiableException {
        List<OptionCommand<?>> commands = new ArrayList<>();
        try (Context context = new Context(CommandService.class)) {
            for (CommandInfo info : context.service(CommandService.class).getCommands()) {
                if (info.getClassName().startsWith("org.throughline")) {
                    commands.add((OptionCommand<?>) info.createInstance());
                }
            }
        }
        return commands;
    }

    private static String fieldsOf(Class<?> type, OptionTable<?> table, List<OptionCommand<?>> commands) {
        Class<?> parent = type.getSuperclass();
        return Stream.of(OptionGroup.values())
                .flatMap(group -> group.of(table).stream())
                .filter(option -> allTake(type, option, commands))
                .filter(option -> parent == OptionCommand.class || !allTake(parent, option, commands))
                .map(option -> field(option, typeName(type, option)))
                .collect(Collectors.joining("\n"));
    }

    private static boolean allTake(Class<?> type, Option<?, ?> option, List<OptionCommand<?>> commands) {
        return commands.stream()
                .filter(type::isInstance)
                .allMatch(command -> command.options.table().options().stream()
                        .anyMatch(other -> other.name().equals(option.name())));
    }

    private static String field(Option<?, ?> option, String typeName) {
        String style = OptionLabel.takesFolder(option) ? "directory" : OptionLabel.takesFile(option) ? "file" : "";
        String choices = option.type().words().stream()
                .map(CommandInputsTest::literal)
                .collect(Collectors.joining(", ", "choices = {", "},"));
        return "    @Parameter(label = " + literal(OptionLabel.of(option)) + ", required = false, persist = false,"
                + (style.isEmpty() ? "" : " style = " + literal(style) + ",")
                + (option.type().kind() == ValueType.Kind.CHOICE
                        ? lines(choices)
                                        .map(line -> "\n" + INDENT + line.trim())
                                        .collect(Collectors.joining()) + "\n" + INDENT
                        : " ")
                + "description =\n" + INDENT
                + lines(option.help()).map(CommandInputsTest::literal).collect(Collectors.joining("\n" + INDENT + "+ "))
                + ")\n    private " + typeName + " " + option.macroKey() + ";\n";
    }

    /** A field keeps its type when its option learns a word such as auto, for the scripts that rely on it. */
    private static String typeName(Class<?> owner, Option<?, ?> option) {
        ValueType<?> values = option.type();
        boolean number =
                values.kind() == ValueType.Kind.NUMBER && values.words().isEmpty();
        return Stream.of(owner.getDeclaredFields())
                .filter(field -> field.getName().equals(option.macroKey()))
                .map(field -> field.getType().getSimpleName())
                .findFirst()
                .orElse(
                        number
                                ? values.description().startsWith("a whole") ? "Integer" : "Double"
                                : values.kind() == ValueType.Kind.FLAG ? "Boolean" : "String");
    }

    private static Stream<String> lines(String text) {
        return LINE_OF_TEXT.matcher(text).results().map(MatchResult::group);
    }

    private static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
