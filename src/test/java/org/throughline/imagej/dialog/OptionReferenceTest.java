package org.throughline.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.OpenSample;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.FolderRun;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.option.Option;
import org.throughline.workflow.batch.BatchSettings;

/** Keeps docs/options.md equal to the option tables, from its first section on. */
class OptionReferenceTest {
    private static final Path PAGE = Path.of("docs/options.md");
    private static final OptionLine<ToolSettings> DETECT = Tool.DETECT.options();

    @Test
    void everyOptionHasItsGroup() {
        assertThat(OptionGroup.OTHER.of(DETECT.table()))
                .extracting(Option::name)
                .isEmpty();
        assertThat(OptionGroup.OTHER.of(FolderRun.OPTIONS.table()))
                .extracting(Option::name)
                .isEmpty();
    }

    @Test
    void theReferenceIsCurrent() throws IOException {
        String page = Files.readString(PAGE);
        String current = page.substring(0, page.indexOf("\n## ")) + sections();
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(PAGE, current);
        }

        assertThat(PAGE)
                .as("Run mvn test -Dtest=OptionReferenceTest -Dregenerate")
                .content(StandardCharsets.UTF_8)
                .isEqualTo(current);
    }

    private static String sections() {
        StringBuilder text = new StringBuilder();
        for (OptionGroup group : OptionGroup.values()) {
            if (!group.of(DETECT.table()).isEmpty()) {
                text.append(section(group.title(), group.of(DETECT.table()), DETECT.defaults()));
            }
        }
        OptionLine<BatchSettings> folder = FolderRun.OPTIONS;
        text.append(section(OptionGroup.FILES.title(), OptionGroup.FILES.of(folder.table()), folder.defaults()));
        text.append(section("Open Sample", OpenSample.OPTIONS.options(), new OpenSample()));
        text.append("\n## Presets\n\n| preset | sets |\n|---|---|\n");
        for (String preset : DETECT.table().named("preset").type().words()) {
            String values = differences(DETECT.table().parse(DETECT.defaults(), Map.of("preset", preset)));
            text.append(values.isEmpty() ? "" : "| `" + preset + "` | " + values + " |\n");
        }
        return text + "\n## Defaults of Snap to Curve\n\nThese differ: "
                + differences(Tool.SNAP.options().defaults()) + ".\n";
    }

    private static <S> String section(String title, List<Option<S, ?>> options, S defaults) {
        StringBuilder text = new StringBuilder("\n## " + title + "\n\n| option | default | values | meaning |\n");
        text.append("|---|---|---|---|\n");
        for (Option<S, ?> option : options) {
            String value = option.format(defaults);
            String row = String.join(
                    " | ",
                    "`" + option.name() + "`",
                    value.isEmpty() ? "" : "`" + value + "`",
                    option.type().description().replace("*", "\\*"),
                    option.help().replace("*", "\\*"));
            text.append("| ").append(row).append(" |\n");
        }
        return text.toString();
    }

    private static String differences(ToolSettings settings) {
        return DETECT.table().options().stream()
                .filter(option -> !option.name().equals("preset"))
                .filter(option -> !option.format(settings).equals(option.format(DETECT.defaults())))
                .map(option -> "`" + option.name() + "=" + option.format(settings) + "`")
                .collect(Collectors.joining(", "));
    }
}
