package org.throughline.job;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.throughline.option.ValueType;
import org.throughline.workflow.report.Csv;
import org.throughline.workflow.report.CurveTables;
import org.throughline.workflow.report.FilamentTables;
import org.throughline.workflow.report.FrontTables;
import org.throughline.workflow.report.MotionTables;
import org.throughline.workflow.report.TableSchema;

/** The kinds of result table. */
public enum Table {
    /** A row a curve. */
    CURVES(CurveTables.CURVES, "each curve"),
    /** A row a point of each curve. */
    POINTS(CurveTables.POINTS, "each point of a curve"),
    /** A row a pair of neighbouring curves. */
    DISTANCES(CurveTables.DISTANCES, "each pair of neighbouring curves"),
    /** In a kymograph, a row a curve: its motion as a whole. */
    TRACKS(MotionTables.TRACKS, "the motion of each track in a kymograph"),
    /** In a kymograph, a row a link of each polyline. */
    LINKS(MotionTables.LINKS, "the velocity of each link in a kymograph"),
    /** In a kymograph, a row a run or pause. */
    RUNS(MotionTables.RUNS, "each run and pause in a kymograph"),
    /** A row a kymograph: its tracks taken together. */
    TRACK_SUMMARY(MotionTables.SUMMARY, "each kymograph, with its counts, speeds and pauses,"),
    /** With {@code shape=front}, a row a phase of growth, shrinkage or pause. */
    PHASES(FrontTables.PHASES, "each phase of a front, with the event that ends it,"),
    /** A row a front: its speeds and the frequencies of its events. */
    FRONTS(FrontTables.FRONTS, "each front, with its speeds, catastrophes and rescues,"),
    /** A row a kymograph: its fronts taken together. */
    FRONT_SUMMARY(FrontTables.SUMMARY, "each kymograph, with the speeds and frequencies of all its fronts,"),
    /** With {@code shape=filaments}, a row a crossing or branch point. */
    JUNCTIONS(FilamentTables.JUNCTIONS, "each crossing and branch point of filaments"),
    /** A row a slice: its filaments taken together. */
    FILAMENT_SUMMARY(FilamentTables.SUMMARY, "each slice, with its filaments' length, density and alignment,"),
    /** In a kymograph, a row a track and channel: its light above the ground. */
    LIGHT(MotionTables.LIGHT, "the light of each track in each channel of a kymograph");

    final TableSchema<?> sheet;

    private final String row;

    Table(TableSchema<?> sheet, String row) {
        this.sheet = sheet;
        this.row = row;
    }

    /** What the table has a row for, such as {@code each curve}. */
    public String row() {
        return row;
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
