package org.throughline.workflow.learn;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.detect.Settings;

/** What was learned: values for some detection options, and how well they did. */
public final class Model {
    /** The options that a model sets. It leaves the others, such as refine and max-motion, to whoever uses it. */
    static final List<String> OPTIONS = Arrays.asList(
            "direction",
            "feature",
            "sigma",
            "links",
            "max-bend",
            "curves",
            "layers",
            "layer-scale",
            "smoothness",
            "bend-penalty",
            "max-slope",
            "ends");

    private final Settings settings;
    private final List<String> report;

    Model(Settings settings, List<String> report) {
        this.settings = settings;
        this.report = Collections.unmodifiableList(report);
    }

    /** The default settings with the learned values. */
    public Settings settings() {
        return settings;
    }

    /** Sentences for the user: the error on examples left out, and any warnings. */
    public List<String> report() {
        return report;
    }

    /** The learned values in a line, without the weights of looks. */
    public String summary() {
        return OPTIONS.stream()
                .filter(name ->
                        !value(name).equals(Settings.options().named(name).format(Settings.defaults())))
                .map(name -> name + "=" + value(name).replaceAll("look\\([^)]*\\)", "look(...)"))
                .collect(Collectors.joining(" "));
    }

    String value(String option) {
        return Settings.options().named(option).format(settings);
    }
}
