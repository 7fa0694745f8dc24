package org.throughline.imagej;

import ij.ImagePlus;
import ij.plugin.PlugIn;
import java.util.Arrays;
import org.throughline.imagej.dialog.ToolDialog;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Failures;
import org.throughline.job.SampleScene;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** {@code Open Sample} and {@code More Samples}; the argument names the {@link SampleScene}. */
public final class OpenSample implements PlugIn {
    /** The options of a macro's call, each of which gives a changed copy of the command. */
    public static final OptionTable<OpenSample> OPTIONS = new OptionTable<>(Arrays.asList(
            new Option<OpenSample, SampleScene>(
                    "scene",
                    ValueType.choice(SampleScene.class),
                    sample -> sample.scene,
                    (old, scene) -> new OpenSample(scene, old.seed),
                    "What the sample shows."),
            new Option<OpenSample, Integer>(
                    "seed",
                    ValueType.integer(0, Integer.MAX_VALUE),
                    sample -> sample.seed,
                    (old, seed) -> new OpenSample(old.scene, seed),
                    "The same seed gives the same noise.")));

    private final SampleScene scene;
    private final int seed;

    /** For ImageJ, with the defaults. */
    public OpenSample() {
        this(SampleScene.FAINT_CURVE, 1);
    }

    private OpenSample(SampleScene scene, int seed) {
        this.scene = scene;
        this.seed = seed;
    }

    @Override
    public void run(String sceneName) {
        Failures.guard(() -> new OptionLine<>(OPTIONS, new OpenSample(SampleScene.valueOf(sceneName), seed))
                .fromMacro()
                .open());
    }

    private void open() {
        ImagePlus image = scene.image(seed);
        ToolDialog.suggest(image, scene.settings());
        image.show();
    }
}
