package org.throughline.workflow.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Tables as comma-separated text that is the same in every locale. Lines end with a line feed; store it as UTF-8. */
public final class Csv {
    private static final int DIGITS = 7;
    private static final long[] TENS =
            LongStream.iterate(1, ten -> 10 * ten).limit(DIGITS + 5).toArray();
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Csv() {}

    /** A slice's lines; empty if it has none. */
    public static String rows(TableSchema<?> sheet, MeasuredSlice result) {
        Lines lines = new Lines();
        sheet.write(result, lines);
        return lines.finished();
    }

    /** One line of text cells, quoted where needed, none of which a spreadsheet takes for a formula. */
    public static String line(List<String> texts) {
        return texts.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    private static String cell(String text) {
        String trimmed = text.trim();
        boolean formula = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                || !trimmed.isEmpty() && FORMULA_STARTS.indexOf(trimmed.charAt(0)) >= 0;
        boolean plain = !formula && trimmed.equals(text);
        // Spreadsheets in many locales split at semicolons.
        for (int i = 0; plain && i < text.length(); i++) {
            plain = ",;\"\n\r\t".indexOf(text.charAt(i)) < 0;
        }
        return plain ? text : '"' + (formula ? "'" : "") + text.replace("\"", "\"\"") + '"';
    }

    /** Seven significant digits, or all of a whole number's; nothing for NaN. Far quicker than a cold Formatter. */
    public static void append(StringBuilder line, double number) {
        double size = Math.abs(number);
        if (size < 1e15 && number == (long) number) {
            line.append((long) number);
        } else if (Double.isFinite(number)) {
            int exponent = (int) Math.floor(Math.log10(size));
            if (number < 0) {
                line.append('-');
            }
            if (exponent < -5 || exponent >= 15) {
                appendDecimals(line, size / Math.pow(10, exponent), DIGITS - 1);
                line.append('e').append(exponent);
            } else {
                appendDecimals(line, size, Math.max(0, DIGITS - 1 - exponent));
            }
        }
    }

    private static void appendDecimals(StringBuilder line, double size, int decimals) {
        long scaled = Math.round(size * TENS[decimals]);
        int places = decimals;
        while (places > 0 && scaled % 10 == 0) {
            scaled /= 10;
            places--;
        }
        long whole = scaled / TENS[places];
        line.append(whole);
        if (places > 0) {
            // The leading 1 keeps the fraction's leading zeros, and gives way to the point.
            int point = line.length();
            line.append(scaled - (whole - 1) * TENS[places]).setCharAt(point, '.');
        }
    }

    /** Ends every cell with a comma, and turns a row's last comma into its line feed. */
    private static final class Lines implements TableSchema.Cells {
        private final StringBuilder text = new StringBuilder();

        /** Names repeat in every row. */
        private final Map<String, String> cells = new HashMap<>();

        @Override
        public void startRow() {
            endRow();
        }

        @Override
        public void text(String heading, String value) {
            text.append(cells.computeIfAbsent(value, Csv::cell)).append(',');
        }

        @Override
        public void number(String heading, double number) {
            append(text, number);
            text.append(',');
        }

        String finished() {
            endRow();
            return text.toString();
        }

        private void endRow() {
            if (text.length() > 0) {
                text.setCharAt(text.length() - 1, '\n');
            }
        }
    }
}
