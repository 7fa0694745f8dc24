package org.throughline.imagej.run;

import ij.ImagePlus;
import java.util.Arrays;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.job.SampleScene;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** An immutable choice of a sample image. */
public final class SampleSettings {
    private static final OptionTable<SampleSettings> OPTIONS = new OptionTable<>(Arrays.asList(
            new Option<>(
                    "scene",
                    ValueType.choice(SampleScene.class),
                    SampleSettings::scene,
                    (old, scene) -> new SampleSettings(scene, old.seed),
                    "What the sample shows."),
            new Option<SampleSettings, Integer>(
                    "seed",
                    ValueType.integer(0, Integer.MAX_VALUE),
                    settings -> settings.seed,
                    (old, seed) -> new SampleSettings(old.scene, seed),
                    "The same seed gives the same noise.")));

    private final SampleScene scene;
    private final int seed;

    private SampleSettings(SampleScene scene, int seed) {
        this.scene = scene;
        this.seed = seed;
    }

    /** The options, with this scene as the default. */
    public static OptionLine<SampleSettings> options(SampleScene scene) {
        return new OptionLine<>(OPTIONS, new SampleSettings(scene, 1));
    }

    /** What the sample shows. */
    public SampleScene scene() {
        return scene;
    }

    /** A new image. */
    public ImagePlus image() {
        return scene.image(seed);
    }
}
