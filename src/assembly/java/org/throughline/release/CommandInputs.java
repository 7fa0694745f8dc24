package org.throughline.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.imagej.correct.Correction;
import org.throughline.imagej.correct.MeasureCurves;
import org.throughline.imagej.dialog.OptionGroup;
import org.throughline.imagej.dialog.OptionLabel;
import org.throughline.imagej.kymograph.MakeKymograph;
import org.throughline.imagej.kymograph.TracksOnMovie;
import org.throughline.imagej.learn.LearnFromCurves;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.FolderRun;
import org.throughline.imagej.run.Tool;
import org.throughline.option.Option;
import org.throughline.option.ValueType;

/** Writes the superclasses that give each SciJava command a field for every option of its table. */
public final class CommandInputs {
    private static final String CLASS = """
            package org.throughline.scijava;

            import org.scijava.plugin.Parameter;
            import org.throughline.imagej.macro.OptionLine;

            /** Written by the build from an option table. */
            public abstract class %1$s<S> extends %2$s<S> {
            %3$s
                %1$s(OptionLine<S> options) {
                    super(options);
                }
            }
            """;
    private static final String FIELD = """
                @Parameter(label = %s, required = false, persist = false, style = %s, choices = {%s},
                        description = %s)
                private %s %s;
            """;

    private CommandInputs() {}

    /** Takes the root folder for the sources. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0], "org/throughline/scijava"));
        write(folder, "ToolInputs", "ImageCommand", Tool.DETECT.options());
        write(folder, "FolderInputs", "OptionCommand", FolderRun.OPTIONS);
        write(folder, "LearnInputs", "ImageCommand", LearnFromCurves.OPTIONS);
        write(folder, "KymographInputs", "ImageCommand", MakeKymograph.OPTIONS);
        write(folder, "CorrectionInputs", "ImageCommand", Correction.OPTIONS);
        write(folder, "MeasureInputs", "ImageCommand", MeasureCurves.OPTIONS);
        write(folder, "MovieInputs", "ImageCommand", TracksOnMovie.OPTIONS);
    }

    private static void write(Path folder, String name, String parent, OptionLine<?> options) throws IOException {
        String fields = Stream.of(OptionGroup.values())
                .flatMap(group -> group.of(options.table()).stream())
                .map(CommandInputs::field)
                .collect(Collectors.joining("\n"));
        Files.writeString(folder.resolve(name + ".java"), CLASS.formatted(name, parent, fields));
    }

    private static String field(Option<?, ?> option) {
        String style = OptionLabel.takesFolder(option) ? "directory" : OptionLabel.takesFile(option) ? "file" : "";
        String choices = option.type().words().stream()
                .filter(word -> option.type().kind() == ValueType.Kind.CHOICE)
                .map(CommandInputs::literal)
                .collect(Collectors.joining(", "));
        return FIELD.formatted(
                literal(OptionLabel.of(option)),
                literal(style),
                choices,
                literal(option.help()),
                typeOf(option),
                option.macroKey());
    }

    private static String typeOf(Option<?, ?> option) {
        ValueType<?> values = option.type();
        // Released as a number; unset, it is auto.
        boolean number = values.words().isEmpty() || option.name().equals("max-slope");
        if (values.kind() == ValueType.Kind.NUMBER && number) {
            return values.description().startsWith("a whole") ? "Integer" : "Double";
        }
        return values.kind() == ValueType.Kind.FLAG ? "Boolean" : "String";
    }

    private static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
