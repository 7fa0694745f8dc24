package org.throughline.imagej.macro;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.throughline.option.InvalidOptionException;

/**
 * The options of a macro call: {@code key=value key=[two words] key='it''s ]' key=&variable flag}.
 *
 * <p>ImageJ's own reader takes a key from inside another key or a value, and ignores what it does not know.
 */
final class MacroOptions {
    private final String text;
    private final Function<String, Optional<String>> variables;
    private int position;

    private MacroOptions(String text, Function<String, Optional<String>> variables) {
        this.text = text;
        this.variables = variables;
    }

    /**
     * Splits options into keys and values, in order. A key without a value maps to the empty optional.
     *
     * @param variables gives the value of a macro variable
     * @throws InvalidOptionException if the text is malformed or a key is given twice
     */
    static Map<String, Optional<String>> parse(String text, Function<String, Optional<String>> variables) {
        return new MacroOptions(text, variables).readAll();
    }

    /** Joins keys and values so that {@link #parse} gives them back, whatever the values hold. */
    static String format(Map<String, String> values) {
        StringJoiner line = new StringJoiner(" ");
        values.forEach((key, value) -> line.add(key + "=" + quote(value)));
        return line.toString();
    }

    private static String quote(String value) {
        if (!value.isEmpty()
                && "['&".indexOf(value.charAt(0)) < 0
                && value.chars().noneMatch(MacroOptions::isSpace)) {
            return value;
        }
        String bracketed = "[" + value + "]";
        return closingBracket(bracketed, 0) == bracketed.length() - 1
                ? bracketed
                : "'" + value.replace("'", "''") + "'";
    }

    private static int closingBracket(String text, int opening) {
        int depth = 0;
        for (int i = opening; i < text.length(); i++) {
            if (text.charAt(i) == '[') {
                depth++;
            } else if (text.charAt(i) == ']' && --depth == 0) {
                return i;
            }
        }
        return -1;
    }

    private static boolean isSpace(int character) {
        return Character.isWhitespace(character);
    }

    private Map<String, Optional<String>> readAll() {
        Map<String, Optional<String>> values = new LinkedHashMap<>();
        while (position < text.length()) {
            if (atSpace()) {
                position++;
                continue;
            }
            String key = readWord(true);
            if (key.isEmpty()) {
                throw new InvalidOptionException(
                        "An \"=\" has no option in front of it. Write key=value without spaces.");
            }
            if (values.put(key, skip('=') ? Optional.of(readValue(key)) : Optional.empty()) != null) {
                throw new InvalidOptionException(key + " is given twice.");
            }
        }
        return values;
    }

    private String readValue(String key) {
        String value;
        if (skip('[')) {
            value = readBracketed(key);
        } else if (skip('\'')) {
            value = readQuoted(key);
        } else if (skip('&')) {
            String name = readWord(false);
            value = variables
                    .apply(name)
                    .orElseThrow(() -> malformed(key, "names the variable " + name + ", which is not defined"));
        } else {
            value = readWord(false);
        }
        if (!atSpace()) {
            throw malformed(key, "must be followed by a space");
        }
        return value;
    }

    private String readBracketed(String key) {
        int end = closingBracket(text, position - 1);
        if (end < 0) {
            throw malformed(key, "lacks its closing ]");
        }
        String value = text.substring(position, end);
        position = end + 1;
        return value;
    }

    private String readQuoted(String key) {
        StringBuilder value = new StringBuilder();
        while (position < text.length()) {
            char next = text.charAt(position++);
            if (next == '\'' && !skip('\'')) {
                return value.toString();
            }
            value.append(next);
        }
        throw malformed(key, "lacks its closing '");
    }

    private String readWord(boolean isKey) {
        int start = position;
        while (!atSpace() && !(isKey && text.charAt(position) == '=')) {
            position++;
        }
        return text.substring(start, position);
    }

    private boolean atSpace() {
        return position == text.length() || isSpace(text.charAt(position));
    }

    private boolean skip(char expected) {
        boolean found = position < text.length() && text.charAt(position) == expected;
        if (found) {
            position++;
        }
        return found;
    }

    private static InvalidOptionException malformed(String key, String fault) {
        return new InvalidOptionException("The value of " + key + " " + fault + ".");
    }
}
