package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.job.JobSettings;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;

class SettingsFileTest {
    private static final BatchSettings DEFAULTS = BatchSettings.of(JobSettings.defaults());
    private static final BatchSettings CHOSEN = DEFAULTS.with("preset", "retina")
            .with("sigma", "2.25")
            .with("through", "1,2;3.5,4")
            .with("unit", "\u00B5m")
            .with("pattern", "run #1*");
    private static final String[] PIECES = ("| |0|1|7|-|.|,|;|/|e|1e999|99999999999|NaN|auto|none|all|true|*|?|{|}|[|("
                    + "|\\|\"|'|#|=|:|\n|\0|\u0130|\u0663|\u00A0|\u2028|\uD83D\uDE00|%s")
            .split("\\|");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
    void readsWhatWindowsEditorsSave(String charset) throws IOException {
        String text = SettingsFile.format(CHOSEN);
        String edited = (charset.equals("UTF-8") ? "\uFEFF" : "")
                + text.replace("sigma = 2.25", "\n\tSigma:\u00A0\"2.25\"  # thick")
                        .replace("\n", " \r\n");
        assertThat(SettingsFile.format(read(edited, Charset.forName(charset)))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sigma = 2 | lacks the line",
                "throughline-settings = 3~future = 1 | format version 3",
                "throughline-settings = 1~sigma = 1,5 | line 2: sigma must be",
                "throughline-settings = 1~~sgima = 1 | line 3: Unknown option \"sgima\"",
                "throughline-settings = 1~max-bend = 1~max_bend = 2 | line 3: max-bend is given twice",
                "throughline-settings = 1~sigma 2 | line 2: Write name = value",
                "throughline-settings = 1~unit = \u00B5m | line 2: The value of unit is not UTF-8",
                "throughline-settings = 1~settings = settings.txt | cannot name another"
            })
    void aFaultIsNamedWithItsFileAndLine(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('~', '\n'), StandardCharsets.ISO_8859_1))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContainingAll("settings.txt", message);
    }

    @Test
    void anyTextForAnyOptionIsRefusedByNameOrSurvivesSaving() {
        Random random = new Random(6);
        int accepted = 0;
        for (Option<BatchSettings, ?> option : BatchSettings.options().options()) {
            for (int trial = 0;
                    trial < 300 && !List.of("settings", "model", "roi").contains(option.name());
                    trial++) {
                String text = junk(random);
                BatchSettings settings;
                try {
                    settings = option.parse(DEFAULTS, text);
                } catch (InvalidOptionException refused) {
                    assertThat(refused).hasMessageStartingWith(option.name() + " must be");
                    continue;
                }
                String saved = SettingsFile.format(settings);
                assertThat(SettingsFile.format(SettingsFile.parse(saved, DEFAULTS)))
                        .as(text)
                        .isEqualTo(saved);
                accepted++;
            }
        }
        assertThat(accepted).isGreaterThan(500);
    }

    @Test
    void aMangledFileIsReadOrRefusedWithAMessage() {
        Random random = new Random(7);
        int refusals = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text = new StringBuilder(SettingsFile.format(CHOSEN));
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(6), junk(random));
            try {
                SettingsFile.parse(text.toString(), DEFAULTS);
            } catch (InvalidOptionException refused) {
                assertThat(refused.getMessage()).containsPattern("^line \\d+: |lacks the line|format version");
                refusals++;
            }
        }
        assertThat(refusals).isBetween(500, 999);
    }

    private static String junk(Random random) {
        StringBuilder text = new StringBuilder();
        random.ints(1 + random.nextInt(5), 0, PIECES.length).forEach(piece -> text.append(PIECES[piece]));
        return text.toString();
    }

    private BatchSettings read(String text, Charset charset) throws IOException {
        return SettingsFile.read(Files.writeString(folder.resolve("settings.txt"), text, charset), DEFAULTS);
    }
}
