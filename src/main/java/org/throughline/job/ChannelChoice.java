package org.throughline.job;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** An immutable choice among an image's channels or colours. */
public final class ChannelChoice {
    /** All colours of a colour image, and the current channel of any other. */
    public static final ChannelChoice AUTO = new ChannelChoice("auto");
    /** All colours of a colour image, or the three channels of a three-channel image as colours. */
    public static final ChannelChoice ALL = new ChannelChoice("all");

    static final List<String> COLOURS = Arrays.asList("red", "green", "blue");
    static final String SYNTAX = "a channel number from 1, red, green, blue, all or auto";

    private final String word;

    private ChannelChoice(String word) {
        this.word = word;
    }

    /**
     * Reads a channel number from 1, {@code red}, {@code green}, {@code blue}, {@code all} or {@code auto}.
     *
     * @throws IllegalArgumentException for any other text
     */
    public static ChannelChoice parse(String text) {
        ChannelChoice choice = new ChannelChoice(text.trim().toLowerCase(Locale.ROOT));
        if (choice.equals(AUTO) || choice.equals(ALL) || choice.isColour() || choice.word.matches("[1-9]\\d{0,5}")) {
            return choice;
        }
        throw new IllegalArgumentException("Expected " + SYNTAX + ", not \"" + text + "\".");
    }

    boolean isColour() {
        return COLOURS.contains(word);
    }

    /** From 1; red, green and blue are 1, 2 and 3. Not for {@link #AUTO} and {@link #ALL}. */
    int number() {
        return isColour() ? COLOURS.indexOf(word) + 1 : Integer.parseInt(word);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ChannelChoice && word.equals(other.toString());
    }

    @Override
    public int hashCode() {
        return word.hashCode();
    }

    /** The text that {@link #parse} reads. */
    @Override
    public String toString() {
        return word;
    }
}
