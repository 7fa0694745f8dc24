package org.throughline.workflow.batch;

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

    /** What the tables call one of several series, counted from 0. Files often give several the same title. */
    String seriesName(int index, String title) {
        return name + " #" + (index + 1) + (title.isEmpty() ? "" : " " + title);
    }

    /** The series' results lie in a folder named as the file, which no other input's can be. */
    String seriesStem(int index) {
        return stem + "/series-" + (index + 1);
    }
}
