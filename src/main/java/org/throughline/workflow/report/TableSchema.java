package org.throughline.workflow.report;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The columns of a table, defined once for CSV and for ImageJ. Every row belongs to a subject and has an index in it,
 * such as that of a point in a curve.
 *
 * @param <S> what the rows are about: curves or slices
 */
public final class TableSchema<S> {
    /** Receives cells, row by row. */
    interface Cells {
        void startRow();

        void text(String heading, String text);

        void number(String heading, double number);
    }

    /** A numeric column's values. */
    interface Numbers<S> {
        double of(S subject, int row);
    }

    /** A text column's values. */
    interface Texts<S> {
        String of(S subject, int row);
    }

    private final Function<MeasuredSlice, List<S>> subjects;
    private final ToIntFunction<S> rowCount;
    private final List<Column> columns = new ArrayList<>();
    private Predicate<ReportSettings> condition = contents -> true;

    private TableSchema(
            Function<MeasuredSlice, List<S>> subjects, Function<S, MeasuredSlice> slice, ToIntFunction<S> rowCount) {
        this.subjects = subjects;
        this.rowCount = rowCount;
        text("image", (of, row) -> slice.apply(of).origin.name);
        number("slice", (of, row) -> slice.apply(of).number);
    }

    /** A sheet with some rows for each curve, and the columns that name it. */
    static TableSchema<MeasuredCurve> ofCurves(ToIntFunction<MeasuredCurve> rowCount) {
        return new TableSchema<>(MeasuredSlice::curves, of -> of.slice, rowCount)
                .number("curve", (of, row) -> of.curve.number())
                .when(ReportSettings::hasLayers)
                .text("name", (of, row) -> of.curve.name())
                .when(contents -> true);
    }

    /** A sheet with a row for each slice that meets a condition, and the columns that name it. */
    static TableSchema<MeasuredSlice> ofSlices(Predicate<MeasuredSlice> met) {
        return ofRows(slice -> met.test(slice) ? 1 : 0);
    }

    /** A sheet with some rows for each slice, and the columns that name it. */
    static TableSchema<MeasuredSlice> ofRows(ToIntFunction<MeasuredSlice> rowCount) {
        return new TableSchema<>(Collections::singletonList, slice -> slice, rowCount);
    }

    /** The columns that follow are present only with settings that meet a condition. */
    TableSchema<S> when(Predicate<ReportSettings> met) {
        condition = met;
        return this;
    }

    TableSchema<S> number(String heading, Numbers<S> values) {
        columns.add(new Column(heading, condition, values, null));
        return this;
    }

    TableSchema<S> text(String heading, Texts<S> values) {
        columns.add(new Column(heading, condition, null, values));
        return this;
    }

    public List<String> headings(ReportSettings contents) {
        return present(contents).stream().map(column -> column.heading).collect(Collectors.toList());
    }

    public boolean hasRows(MeasuredSlice slice) {
        return subjects.apply(slice).stream().anyMatch(subject -> rowCount.applyAsInt(subject) > 0);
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
        for (S subject : subjects.apply(slice)) {
            int rows = rowCount.applyAsInt(subject);
            for (int row = 0; row < rows; row++) {
                cells.startRow();
                for (Column column : present) {
                    column.write(subject, row, cells);
                }
            }
        }
    }

    private List<Column> present(ReportSettings contents) {
        return columns.stream()
                .filter(column -> column.condition.test(contents))
                .collect(Collectors.toList());
    }

    /** A column has either numbers or texts. */
    private final class Column {
        final String heading;
        final Predicate<ReportSettings> condition;
        private final Numbers<S> numbers;
        private final Texts<S> texts;

        Column(String heading, Predicate<ReportSettings> condition, Numbers<S> numbers, Texts<S> texts) {
            this.heading = heading;
            this.condition = condition;
            this.numbers = numbers;
            this.texts = texts;
        }

        void write(S subject, int row, Cells cells) {
            if (numbers == null) {
                cells.text(heading, texts.of(subject, row));
            } else {
                cells.number(heading, numbers.of(subject, row));
            }
        }
    }
}
