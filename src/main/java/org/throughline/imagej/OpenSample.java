package org.throughline.imagej;

import ij.ImagePlus;
import ij.plugin.PlugIn;
import org.throughline.imagej.dialog.ToolDialog;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.SampleSettings;
import org.throughline.imagej.run.Tool;
import org.throughline.job.SampleScene;

/** {@code Open Sample} and {@code More Samples}; the argument names the {@link SampleScene}. */
public final class OpenSample implements PlugIn {
    @Override
    public void run(String sceneName) {
        Failures.guard(() -> {
            OptionLine<SampleSettings> options = SampleSettings.options(SampleScene.valueOf(sceneName));
            SampleSettings sample = options.fromMacro();
            ImagePlus image = sample.image();
            ToolDialog.suggest(
                    image,
                    Tool.DETECT.options().defaults().withJob(sample.scene().settings()));
            image.show();
        });
    }
}
