package org.throughline.imagej.harness;

import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import java.util.concurrent.CompletableFuture;

/** Stands in for a macro's {@code run} without a screen, where plain ImageJ cannot build its menus. */
public final class MacroThread {
    private MacroThread() {}

    /** Runs a command on a thread that has this current image and these options, which may be null. */
    public static void run(ImagePlus image, String options, Runnable command) {
        Runnable call = () -> {
            WindowManager.setTempCurrentImage(image);
            Macro.setOptions(options);
            command.run();
            WindowManager.setTempCurrentImage(null);
        };
        CompletableFuture.runAsync(call, work -> new Thread(work, "Run$_test").start())
                .join();
    }
}
