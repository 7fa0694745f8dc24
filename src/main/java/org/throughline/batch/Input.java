package org.throughline.batch;

import java.nio.file.Path;

/** One file of a batch. */
final class Input {
    final Path file;
    /** What the tables call it: its path below the input folder, with slashes. */
    final String name;
    /** What the paths of its result files start with. */
    final String stem;

    Input(Path file, String name, String stem) {
        this.file = file;
        this.name = name;
        this.stem = stem;
    }
}
