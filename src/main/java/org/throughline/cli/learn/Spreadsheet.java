package org.throughline.cli.learn;

import java.util.ArrayList;
import java.util.List;

/** The cells of a text table, as spreadsheets and people save it. */
final class Spreadsheet {
    private Spreadsheet() {}

    /** The trimmed cells of a line. Quotes round a cell protect separators, and stand for themselves when doubled. */
    static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        boolean justClosed = false;
        for (char letter : line.toCharArray()) {
            boolean quote = letter == '"' && (quoted || justClosed || trim(cell).isEmpty());
            if (quote) {
                cell.append(justClosed ? "\"" : "");
                quoted = !quoted;
            } else if (letter == separator && !quoted) {
                cells.add(trim(cell));
                cell.setLength(0);
            } else {
                cell.append(letter);
            }
            justClosed = quote && !quoted;
        }
        cells.add(trim(cell));
        return cells;
    }

    private static String trim(CharSequence cell) {
        return cell.toString().replace('\u00A0', ' ').replace("\uFEFF", "").trim();
    }
}
