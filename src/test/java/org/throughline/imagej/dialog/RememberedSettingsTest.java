package org.throughline.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import ij.Prefs;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;

class RememberedSettingsTest {
    private static final String KEY = "throughline.detect";

    private final OptionLine<ToolSettings> options = Tool.DETECT.options();
    private final RememberedSettings<ToolSettings> remembered = ToolDialog.remembered(Tool.DETECT);

    @AfterEach
    void forget() {
        Prefs.set(KEY, (String) null);
    }

    @Test
    void readsThePreferencesOfVersion1() throws IOException {
        Properties frozen = new Properties();
        try (InputStream file = getClass().getResourceAsStream("IJ_Prefs-v1.txt")) {
            frozen.load(file);
        }
        Prefs.set(KEY, frozen.getProperty("." + KEY));

        assertThat(options.changes(remembered.load()))
                .isEqualTo(Map.of(
                        "preset", "kymograph",
                        "sigma", "2.5",
                        "shape", "fork",
                        "pixel_size", "0.11",
                        "unit", "µm x",
                        "mask", "true",
                        "runs_table", "true"));
    }

    @ParameterizedTest
    @CsvSource({
        "v1 sigma=-4 links=7 gone=1 feature, links=7",
        "v1 links=7 output=[unclosed, preset=none",
        "v2 links=7, preset=none",
        "'', preset=none"
    })
    void keepsWhatIsSoundOfABadLine(String stored, String kept) {
        Prefs.set(KEY, stored);

        assertThat(options.format(remembered.load())).isEqualTo(kept);
    }

    @Test
    void forgetsWhatBelongsToOneImage() {
        Map<String, String> typed = Map.of("preset", "retina", "curves", "1", "through", "3,4", "output", "out");

        remembered.store(options.table().parse(options.defaults(), typed));

        assertThat(options.format(remembered.load())).isEqualTo("preset=retina curves=1");
    }
}
