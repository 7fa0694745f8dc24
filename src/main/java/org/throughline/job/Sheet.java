package org.throughline.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The columns of a table, defined once for CSV and for ImageJ. Every row belongs to a curve and has an index in it,
 * such as that of a point.
 */
final class Sheet {
    /** Receives cells, row by row. */
    interface Cells {
        void startRow();

        void text(String heading, String text);

        void number(String heading, double number);
    }

    /** A numeric column's values. */
    interface Numbers {
        double of(MeasuredCurve curve, int row);
    }

    /** A text column's values. */
    interface Texts {
        String of(MeasuredCurve curve, int row);
    }

    private final ToIntFunction<MeasuredCurve> rowCount;
    private final List<Column> columns = new ArrayList<>();
    private Predicate<JobSettings> condition = settings -> true;

    /** A sheet with the columns that every table starts with. */
    Sheet(ToIntFunction<MeasuredCurve> rowCount) {
        this.rowCount = rowCount;
        text("image", (of, row) -> of.slice.job.name);
        number("slice", (of, row) -> of.slice.slice());
        number("curve", (of, row) -> of.curve.number());
    }

    static Sheet of(Table table) {
        switch (table) {
            case CURVES:
                return CurveSheets.CURVES;
            case POINTS:
                return CurveSheets.POINTS;
            case DISTANCES:
                return CurveSheets.DISTANCES;
            case TRACKS:
                return MotionSheets.TRACKS;
            case LINKS:
                return MotionSheets.LINKS;
            default:
                return MotionSheets.RUNS;
        }
    }

    /** The columns that follow are present only with settings that meet a condition. */
    Sheet when(Predicate<JobSettings> met) {
        condition = met;
        return this;
    }

    Sheet when(Measurement measured) {
        return when(settings -> settings.measurements().contains(measured));
    }

    Sheet number(String heading, Numbers values) {
        columns.add(new Column(heading, condition, values, null));
        return this;
    }

    Sheet text(String heading, Texts values) {
        columns.add(new Column(heading, condition, null, values));
        return this;
    }

    List<String> headings(JobSettings settings) {
        return present(settings).stream().map(column -> column.heading).collect(Collectors.toList());
    }

    boolean hasRows(SliceResult slice) {
        return slice.curves().stream().anyMatch(curve -> rowCount.applyAsInt(curve) > 0);
    }

    void write(SliceResult slice, Cells cells) {
        List<Column> present = present(slice.job.settings);
        for (MeasuredCurve curve : slice.curves()) {
            int rows = rowCount.applyAsInt(curve);
            for (int row = 0; row < rows; row++) {
                cells.startRow();
                for (Column column : present) {
                    column.write(curve, row, cells);
                }
            }
        }
    }

    private List<Column> present(JobSettings settings) {
        return columns.stream()
                .filter(column -> column.condition.test(settings))
                .collect(Collectors.toList());
    }

    /** A column has either numbers or texts. */
    private static final class Column {
        final String heading;
        final Predicate<JobSettings> condition;
        private final Numbers numbers;
        private final Texts texts;

        Column(String heading, Predicate<JobSettings> condition, Numbers numbers, Texts texts) {
            this.heading = heading;
            this.condition = condition;
            this.numbers = numbers;
            this.texts = texts;
        }

        void write(MeasuredCurve curve, int row, Cells cells) {
            if (numbers == null) {
                cells.text(heading, texts.of(curve, row));
            } else {
                cells.number(heading, numbers.of(curve, row));
            }
        }
    }
}
