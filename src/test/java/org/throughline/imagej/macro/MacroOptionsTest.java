package org.throughline.imagej.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import ij.macro.Interpreter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.option.InvalidOptionException;

class MacroOptionsTest {
    private static final String AWKWARD = "ab=  [[]]''\"\\\\&$;,/*\t\n\ré漢u0";

    @Test
    void readsEveryFormOfValue() {
        assertThat(parse("low_sigma=42  sigma=2 flag a=[x [y] sigma=3] b='it''s ]' c=&known d= e=a=b "))
                .containsExactly(
                        entry("low_sigma", "42"),
                        entry("sigma", "2"),
                        entry("flag", "(none)"),
                        entry("a", "x [y] sigma=3"),
                        entry("b", "it's ]"),
                        entry("c", "a ] value"),
                        entry("d", ""),
                        entry("e", "a=b"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "output=[a b|output lacks its closing ]",
                "output='a b|output lacks its closing '",
                "output=[a]b|output must be followed by a space",
                "sigma = 2|without spaces",
                "sigma=1 sigma=2|sigma is given twice",
                "sigma=&width|variable width"
            })
    void namesWhatIsMalformed(String options, String message) {
        assertThatThrownBy(() -> parse(options))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anyTextSurvivesRecordingAndTheMacroInterpreter() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            Map<String, String> values = new LinkedHashMap<>();
            values.put("first", awkwardText(random));
            values.put("second", awkwardText(random));
            String macro = "text = " + Recording.literal(MacroOptions.format(values)) + "; return text;";

            assertThat(parse(new Interpreter().run(macro, null))).as(macro).isEqualTo(values);
        }
    }

    @Test
    void randomTextIsReadOrRefusedWithAMessage() {
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            try {
                assertThat(parse(awkwardText(random)).keySet()).noneMatch(key -> key.isBlank() || key.contains("="));
            } catch (InvalidOptionException refusal) {
                assertThat(refusal.getMessage()).endsWith(".");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 19_000);
    }

    private static String awkwardText(Random random) {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(14), 0, AWKWARD.length()).forEach(index -> text.append(AWKWARD.charAt(index)));
        return text.toString();
    }

    private static Map<String, String> parse(String options) {
        Map<String, String> values = new LinkedHashMap<>();
        MacroOptions.parse(options, name -> Optional.of("a ] value").filter(value -> name.equals("known")))
                .forEach((key, value) -> values.put(key, value.orElse("(none)")));
        return values;
    }
}
