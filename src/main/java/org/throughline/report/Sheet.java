package org.throughline.report;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The columns of a table, defined once for CSV and for ImageJ. Every row belongs to a curve and has an index in it,
 * such as that of a point.
 */
public final class Sheet {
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
    private Predicate<Contents> condition = contents -> true;

    /** A sheet with the columns that every table starts with. */
    Sheet(ToIntFunction<MeasuredCurve> rowCount) {
        this.rowCount = rowCount;
        text("image", (of, row) -> of.slice.origin.name);
        number("slice", (of, row) -> of.slice.number);
        number("curve", (of, row) -> of.curve.number());
    }

    /** The columns that follow are present only with settings that meet a condition. */
    Sheet when(Predicate<Contents> met) {
        condition = met;
        return this;
    }

    Sheet number(String heading, Numbers values) {
        columns.add(new Column(heading, condition, values, null));
        return this;
    }

    Sheet text(String heading, Texts values) {
        columns.add(new Column(heading, condition, null, values));
        return this;
    }

    public List<String> headings(Contents contents) {
        return present(contents).stream().map(column -> column.heading).collect(Collectors.toList());
    }

    public boolean hasRows(MeasuredSlice slice) {
        return slice.curves().stream().anyMatch(curve -> rowCount.applyAsInt(curve) > 0);
    }

    /** A table with the rows of some slices; it may have none. */
    public ResultsTable toTable(List<MeasuredSlice> slices) {
        ResultsTable rows = new ResultsTable();
        rows.showRowNumbers(false);
        Cells cells = new Cells() {
            @Override
            public void startRow() {
                rows.incrementCounter();
            }

            @Override
            public void text(String heading, String text) {
                rows.addValue(heading, text);
            }

            @Override
            public void number(String heading, double number) {
                rows.addValue(heading, number);
            }
        };
        slices.forEach(result -> write(result, cells));
        return rows;
    }

    void write(MeasuredSlice slice, Cells cells) {
        List<Column> present = present(slice.contents);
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

    private List<Column> present(Contents contents) {
        return columns.stream()
                .filter(column -> column.condition.test(contents))
                .collect(Collectors.toList());
    }

    /** A column has either numbers or texts. */
    private static final class Column {
        final String heading;
        final Predicate<Contents> condition;
        private final Numbers numbers;
        private final Texts texts;

        Column(String heading, Predicate<Contents> condition, Numbers numbers, Texts texts) {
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
