package org.throughline.imagej.run;

import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import org.throughline.job.Table;

/** Appends rows to ImageJ's tables, as its own measurements do. */
public final class ResultTables {
    private ResultTables() {}

    /** Curves go to the table that {@code nResults} and {@code getResult} read. */
    public static String title(Table table) {
        return table == Table.CURVES ? "Results" : table.title();
    }

    /** The table of this kind that ImageJ holds. Without a screen, it holds only that of curves. */
    public static Optional<ResultsTable> open(Table table) {
        if (table == Table.CURVES) {
            return Optional.of(Analyzer.getResultsTable());
        }
        return GraphicsEnvironment.isHeadless()
                ? Optional.empty()
                : Optional.ofNullable(ResultsTable.getResultsTable(title(table)));
    }

    /** Adds the rows to the table of this kind, and shows it. */
    public static void append(Table table, ResultsTable rows) {
        ResultsTable all = open(table).orElse(rows);
        if (all != rows) {
            copy(rows, all);
        }
        if (!GraphicsEnvironment.isHeadless()) {
            all.show(title(table));
        }
    }

    private static void copy(ResultsTable from, ResultsTable to) {
        String[] headings = from.getHeadings();
        for (int row = 0; row < from.size(); row++) {
            to.incrementCounter();
            for (String heading : headings) {
                double number = from.getValue(heading, row);
                String text = Double.isNaN(number) ? from.getStringValue(heading, row) : "NaN";
                if (text.equals("NaN")) {
                    to.addValue(heading, number);
                } else {
                    to.addValue(heading, text);
                }
            }
        }
    }
}
