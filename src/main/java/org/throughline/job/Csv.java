package org.throughline.job;

import java.util.List;

/** Tables as comma-separated text that is the same in every locale. Lines end with a line feed; store it as UTF-8. */
public final class Csv {
    private Csv() {}

    /** The line of headings. */
    public static String header(Table table, JobSettings settings) {
        throw new UnsupportedOperationException();
    }

    /** A slice's lines; empty if it has none. */
    public static String rows(Table table, SliceResult result) {
        throw new UnsupportedOperationException();
    }

    /** One line of text cells, quoted where needed, none of which a spreadsheet takes for a formula. */
    public static String line(List<String> texts) {
        throw new UnsupportedOperationException();
    }
}
