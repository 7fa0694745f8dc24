package org.throughline.workflow.batch.input;

import java.nio.file.Path;

/** One file of a batch. */
public final class InputFile {
    public final Path file;
    /** What the tables call it: its path below the input folder, with slashes. */
    public final String name;
    /** What the paths of its result files start with. */
    public final String stem;

    InputFile(Path file, String name, String stem) {
        this.file = file;
        this.name = name;
        this.stem = stem;
    }

    /** What the tables call one of several series, counted from 0. Files often give several the same title. */
    public String seriesName(int index, String title) {
        return name + " #" + (index + 1) + (title.isEmpty() ? "" : " " + title);
    }

    /** The series' results lie in a folder named as the file, which no other input's can be. */
    public String seriesStem(int index) {
        return stem + "/series-" + (index + 1);
    }
}
