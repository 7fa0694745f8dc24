package org.throughline.job;

/** The kinds of result table. Their columns depend on the settings alone, so the rows of many images fit together. */
public enum Table {
    /** A row a curve. */
    CURVES,
    /** A row a point of each curve. */
    POINTS,
    /** A row a pair of neighbouring curves. */
    DISTANCES,
    /** In a kymograph, a row a curve: its motion as a whole. */
    TRACKS,
    /** In a kymograph, a row a link of each polyline. */
    LINKS,
    /** In a kymograph, a row a run or pause. */
    RUNS;

    /** The name of the table's file, such as {@code curves.csv}. */
    public String fileName() {
        return JobOptions.word(this) + ".csv";
    }

    /** The title of the table's window, such as {@code Throughline Curves}. */
    public String title() {
        return "Throughline " + name().charAt(0) + JobOptions.word(this).substring(1);
    }
}
