package org.throughline.imagej.run;

import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.Optional;
import org.throughline.job.Table;
import org.throughline.numeric.Quantiles;

/** Appends rows to ImageJ's tables, as its own measurements do. */
public final class ResultTables {
    private static final int MOST_DECIMALS = 9;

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
        if (table != Table.CURVES) {
            keepThreeDigits(all);
        }
        if (!GraphicsEnvironment.isHeadless()) {
            all.show(title(table));
        }
    }

    /** ImageJ shows, copies and saves three decimals, which would make 0.001 of a frequency of 0.0014. */
    private static void keepThreeDigits(ResultsTable table) {
        for (int column = 0; column <= table.getLastColumn(); column++) {
            if (table.columnExists(column)) {
                double typical = Quantiles.median(Arrays.stream(table.getColumnAsDoubles(column))
                        .map(Math::abs)
                        .filter(value -> value > 0));
                if (typical < 0.1) {
                    int decimals = 2 - (int) Math.floor(Math.log10(typical));
                    // A negative count asks for scientific notation.
                    table.setDecimalPlaces(column, decimals <= MOST_DECIMALS ? decimals : -2);
                }
            }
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
