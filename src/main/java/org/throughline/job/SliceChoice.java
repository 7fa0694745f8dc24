package org.throughline.job;

import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An immutable choice of positions along one axis of a stack. */
public final class SliceChoice {
    /** Every position. */
    public static final SliceChoice ALL = new SliceChoice("all");
    /** The position that the image shows. */
    public static final SliceChoice CURRENT = new SliceChoice("current");

    static final String SYNTAX = "all, current, or numbers from 1 and ranges such as 1-5,8,20-";

    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,8})(-([1-9]\\d{0,8})?)?");

    private final String text;

    private SliceChoice(String text) {
        this.text = text;
    }

    /**
     * Reads {@code all}, {@code current}, or numbers from 1 and ranges such as {@code 1-5,8}. A range without an end,
     * such as {@code 20-}, runs to the last position.
     *
     * @throws IllegalArgumentException for any other text
     */
    public static SliceChoice parse(String text) {
        SliceChoice choice =
                new SliceChoice(text.trim().toLowerCase(Locale.ROOT).replaceAll("\\s*([,-])\\s*", "$1"));
        if (!choice.equals(ALL) && !choice.equals(CURRENT)) {
            for (String part : choice.text.split(",", -1)) {
                int[] range = range(part, Integer.MAX_VALUE);
                if (range.length == 0 || range[0] > range[1]) {
                    throw new IllegalArgumentException("Expected " + SYNTAX + ", not \"" + text + "\".");
                }
            }
        }
        return choice;
    }

    /** The chosen positions among {@code 1..count}; {@code option} names this choice in errors. */
    BitSet among(int count, int current, String option) {
        BitSet chosen = new BitSet();
        String ranges = equals(ALL) ? "1-" : equals(CURRENT) ? String.valueOf(current) : text;
        for (String part : ranges.split(",")) {
            int[] range = range(part, count);
            if (Math.max(range[0], range[1]) > count) {
                throw new JobException(option + " asks for " + part + ", but the image has only " + count + ".");
            }
            chosen.set(range[0], range[1] + 1);
        }
        return chosen;
    }

    private static int[] range(String part, int last) {
        Matcher matcher = RANGE.matcher(part);
        if (!matcher.matches()) {
            return new int[0];
        }
        int from = Integer.parseInt(matcher.group(1));
        if (matcher.group(2) == null) {
            return new int[] {from, from};
        }
        return new int[] {from, matcher.group(3) == null ? last : Integer.parseInt(matcher.group(3))};
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SliceChoice && text.equals(other.toString());
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** The text that {@link #parse} reads. */
    @Override
    public String toString() {
        return text;
    }
}
