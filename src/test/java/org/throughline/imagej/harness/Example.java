package org.throughline.imagej.harness;

import static org.assertj.core.api.Assertions.assertThat;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.python.core.Py;
import org.python.core.PySystemState;
import org.python.util.PythonInterpreter;

/**
 * A script template, or a macro, Groovy or Jython block of the README or the docs. New ones are found by themselves.
 *
 * @param language as a code fence or the ending of a file names it
 */
public record Example(String name, String language, String code) {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(ijm|groovy|python)\n(.*?)```");
    private static final Pattern SCRIPT_PARAMETER = Pattern.compile("(?m)^#@ (\\w+) (\\w+)$");

    public static List<Example> all() {
        List<Example> examples = new ArrayList<>();
        for (Path file : files("src/main/resources/script_templates/Throughline")) {
            String name = file.getFileName().toString();
            examples.add(new Example(name, name.substring(name.lastIndexOf('.') + 1), read(file)));
        }
        for (Path page : pages()) {
            BLOCK.matcher(read(page))
                    .results()
                    .forEach(block -> examples.add(new Example(page.toString(), block.group(1), block.group(2))));
        }
        return examples;
    }

    public static Example named(String name) {
        return all().stream()
                .filter(example -> example.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The README and the docs as one text. */
    public static String manual() {
        return pages().stream().map(Example::read).collect(Collectors.joining("\n"));
    }

    /** Whether its first line says so. */
    public boolean needsScreen() {
        return code.lines().findFirst().orElseThrow().contains("Needs a screen");
    }

    public boolean needsSciJava() {
        return SCRIPT_PARAMETER.matcher(code).find() || code.contains("(SciJava)");
    }

    /** Runs it to its end with no sign of trouble, and gives what it printed. */
    public String run() {
        String printed = Desktop.printed(() -> {
            switch (language) {
                case "ijm" -> Desktop.macro(code);
                case "groovy" -> new GroovyShell(IJ.getClassLoader(), new Binding(parameters())).evaluate(body());
                default -> runJython();
            }
        });
        assertThat(printed).doesNotContain("Exception", "NaN", "no rows", "[WARNING]", "[ERROR]");
        assertThat(Desktop.titles()).doesNotContain("Exception");
        return printed;
    }

    private void runJython() {
        System.setProperty("python.import.site", "false");
        System.setProperty("python.cachedir.skip", "true");
        PySystemState state = Py.getSystemState();
        state.setClassLoader(IJ.getClassLoader());
        try (PythonInterpreter jython = new PythonInterpreter(null, state)) {
            parameters().forEach(jython::set);
            jython.exec(body());
        }
    }

    private String body() {
        return SCRIPT_PARAMETER.matcher(code).replaceAll("");
    }

    /** What Fiji would fill in. */
    private Map<String, Object> parameters() {
        Map<String, Object> values = new HashMap<>();
        SCRIPT_PARAMETER
                .matcher(code)
                .results()
                .forEach(line -> values.put(
                        line.group(2),
                        switch (line.group(1)) {
                            case "CommandService" -> SciJavaBridge.commands();
                            case "ImagePlus" -> LineImages.image(40, 110);
                            default -> throw new IllegalArgumentException("No value is known for " + line.group());
                        }));
        return values;
    }

    private static List<Path> pages() {
        return Stream.concat(files(".").stream(), files("docs").stream())
                .filter(file -> file.toString().endsWith(".md"))
                .toList();
    }

    private static List<Path> files(String folder) {
        return Stream.of(new File(folder).listFiles())
                .map(File::toPath)
                .sorted()
                .toList();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
