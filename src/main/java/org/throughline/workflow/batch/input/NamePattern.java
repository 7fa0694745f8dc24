package org.throughline.workflow.batch.input;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Wildcards for file names. Unlike the JDK's globs they ignore case everywhere, and take brackets literally. */
public final class NamePattern {
    public static final NamePattern ANY = new NamePattern("*");
    public static final String SYNTAX = "names with * ? and {a,b}, several joined by ;";

    private final String text;
    private final Pattern regex;

    /** Throws {@link IllegalArgumentException} for braces that do not pair up. */
    public NamePattern(String text) {
        this.text = text.trim().isEmpty() ? "*" : text.trim();
        StringBuilder alternatives = new StringBuilder();
        for (String wildcards : composed(this.text).split(";")) {
            // Without a slash, a pattern is about the name alone.
            alternatives.append(alternatives.length() > 0 ? "|" : "").append(wildcards.contains("/") ? "" : "(.*/)?");
            alternatives.append(translate(wildcards.trim()));
        }
        if (this.text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("control character");
        }
        regex = Pattern.compile(
                alternatives.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    }

    /** Whether a path below the input folder, written with slashes, fits. */
    boolean matches(String path) {
        return regex.matcher(composed(path)).matches();
    }

    /** Whether the pattern spells out how names end, and so also picks files of unknown extension. */
    boolean fixesEnding() {
        return !text.matches(".*[*?]\\s*(;.*)?");
    }

    @Override
    public String toString() {
        return text;
    }

    private static String translate(String wildcards) {
        StringBuilder regex = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < wildcards.length(); i = wildcards.offsetByCodePoints(i, 1)) {
            int letter = wildcards.codePointAt(i);
            if (wildcards.startsWith("**/", i)) {
                regex.append("(.*/)?");
                i += 2;
            } else if (letter == '*' || letter == '?') {
                regex.append(letter == '*' ? "[^/]*" : "[^/]");
            } else if (letter == '{' || letter == '}') {
                depth += letter == '{' ? 1 : -1;
                regex.append(letter == '{' ? '(' : ')');
            } else {
                regex.append(letter == ',' && depth > 0 ? "|" : "\\x{" + Integer.toHexString(letter) + "}");
            }
        }
        return regex.toString();
    }

    /** macOS stores an accent apart from its letter; keyboards type them as one. */
    static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
