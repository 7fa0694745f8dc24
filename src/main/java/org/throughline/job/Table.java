package org.throughline.job;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.throughline.option.ValueType;
import org.throughline.workflow.report.Csv;
import org.throughline.workflow.report.CurveSheets;
import org.throughline.workflow.report.MotionSheets;
import org.throughline.workflow.report.Sheet;

/** The kinds of result table. */
public enum Table {
    /** A row a curve. */
    CURVES(CurveSheets.CURVES),
    /** A row a point of each curve. */
    POINTS(CurveSheets.POINTS),
    /** A row a pair of neighbouring curves. */
    DISTANCES(CurveSheets.DISTANCES),
    /** In a kymograph, a row a curve: its motion as a whole. */
    TRACKS(MotionSheets.TRACKS),
    /** In a kymograph, a row a link of each polyline. */
    LINKS(MotionSheets.LINKS),
    /** In a kymograph, a row a run or pause. */
    RUNS(MotionSheets.RUNS),
    /** A row a kymograph: its tracks taken together. */
    TRACK_SUMMARY(MotionSheets.SUMMARY);

    final Sheet<?> sheet;

    Table(Sheet<?> sheet) {
        this.sheet = sheet;
    }

    /** The line of headings, as comma-separated text. */
    public String header(JobSettings settings) {
        return Csv.line(sheet.headings(settings.contents()));
    }

    /** The name of the table's file, such as {@code curves.csv}. */
    public String fileName() {
        return ValueType.word(this) + ".csv";
    }

    /** The title of the table's window, such as {@code Throughline Curves}. */
    public String title() {
        return Arrays.stream(name().split("_"))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" ", "Throughline ", ""));
    }
}
