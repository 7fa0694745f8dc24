package org.throughline.cli.learn;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The cells of a text table, as spreadsheets and people save it. */
final class Spreadsheet {
    private Spreadsheet() {}

    /** A mark or the zeros of ASCII letters give UTF-16 away; all else is read as UTF-8. */
    static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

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
