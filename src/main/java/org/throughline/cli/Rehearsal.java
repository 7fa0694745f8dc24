package org.throughline.cli;

import java.io.PrintWriter;
import java.nio.file.Paths;
import java.util.stream.Stream;

/** Runs the usual jobs in one Java, so that {@code scripts/throughline} can archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes a folder to write into. */
    public static void main(String[] arguments) {
        Main.setUpProcess();
        String folder = arguments[0];
        Stream.of("faint-curve", "tracks", "cell", "microtubule", "filaments")
                .forEach(scene -> run("demo", "--scene", scene, "--output", folder));
        run("detect", Paths.get(folder, "faint-curve.tif").toString(), "--output", folder);
    }

    private static void run(String... arguments) {
        PrintWriter messages = new PrintWriter(System.err, true);
        if (Main.run(arguments, messages, messages) != 0) {
            throw new IllegalStateException("This failed: " + String.join(" ", arguments));
        }
    }
}
