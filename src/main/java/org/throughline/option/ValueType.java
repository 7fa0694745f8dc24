package org.throughline.option;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.numeric.Decimals;

/**
 * The values that an option takes, and their text form, which is the same in every locale.
 *
 * @param <V> the type of the values
 */
public final class ValueType<V> {
    /** What kind of control or argument suits the values. */
    public enum Kind {
        CHOICE,
        FLAG,
        NUMBER,
        POINTS,
        TEXT
    }

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    private final Kind kind;
    private final String description;
    private final List<String> words;
    private final Function<String, V> parser;
    private final Function<V, String> formatter;
    private final Predicate<V> range;

    private ValueType(
            Kind kind,
            String description,
            List<String> words,
            Function<String, V> parser,
            Function<V, String> formatter,
            Predicate<V> range) {
        this.kind = kind;
        this.description = description;
        this.words = Collections.unmodifiableList(words);
        this.parser = parser;
        this.formatter = formatter;
        this.range = range;
    }

    /** The constants of an enum, in lower case with hyphens. */
    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        Function<E, String> word = ValueType::word;
        List<String> words = Arrays.stream(type.getEnumConstants()).map(word).collect(Collectors.toList());
        Function<String, E> parser =
                text -> Enum.valueOf(type, text.trim().toUpperCase(Locale.ROOT).replace('-', '_'));
        return new ValueType<>(Kind.CHOICE, "one of " + String.join(", ", words), words, parser, word, value -> true);
    }

    /** {@code true} or {@code false}. */
    public static ValueType<Boolean> flag() {
        List<String> words = Arrays.asList("true", "false");
        Function<String, Boolean> parser = text -> {
            require(words.contains(normalise(text)));
            return normalise(text).equals("true");
        };
        return new ValueType<>(Kind.FLAG, "true or false", words, parser, String::valueOf, value -> true);
    }

    /** Numbers in a closed range. */
    public static ValueType<Double> number(double min, double max) {
        return new ValueType<>(
                Kind.NUMBER,
                "a number from " + Decimals.plain(min) + " to " + Decimals.plain(max),
                Collections.emptyList(),
                ValueType::parseNumber,
                Decimals::plain,
                value -> value >= min && value <= max);
    }

    /** Whole numbers in a closed range. */
    public static ValueType<Integer> integer(int min, int max) {
        Function<String, Integer> parser = text -> {
            double value = parseNumber(text);
            require(value == (int) value);
            return (int) value;
        };
        return new ValueType<>(
                Kind.NUMBER,
                "a whole number from " + min + " to " + max,
                Collections.emptyList(),
                parser,
                String::valueOf,
                value -> value >= min && value <= max);
    }

    /** Any number of points, written {@code x,y;x,y}. */
    public static ValueType<List<Point>> points() {
        return new ValueType<>(
                Kind.POINTS,
                "points written x,y;x,y",
                Collections.emptyList(),
                ValueType::parsePoints,
                points -> points.stream()
                        .map(point -> Decimals.plain(point.x()) + "," + Decimals.plain(point.y()))
                        .collect(Collectors.joining(";")),
                points -> points.stream().allMatch(point -> Double.isFinite(point.x() + point.y())));
    }

    /**
     * Text in a syntax of the caller's.
     *
     * @param description completes "must be ..." in messages
     * @param parser throws {@link IllegalArgumentException} for text that it does not accept
     */
    public static <V> ValueType<V> text(String description, Function<String, V> parser, Function<V, String> formatter) {
        return new ValueType<>(Kind.TEXT, description, Collections.emptyList(), parser, formatter, value -> true);
    }

    /** A file or folder, or nothing. The description completes "must be ..." in messages. */
    public static ValueType<Optional<Path>> path(String description) {
        return text(
                description,
                text -> text.trim().isEmpty() ? Optional.empty() : Optional.of(Paths.get(text)),
                file -> file.map(Path::toString).orElse(""));
    }

    /** These values, or a word such as {@code auto} that stands for the empty optional. */
    public ValueType<Optional<V>> or(String word) {
        List<String> allWords = new ArrayList<>(words);
        allWords.add(0, word);
        return new ValueType<>(
                kind,
                description + ", or " + word,
                allWords,
                text -> normalise(text).equals(word) ? Optional.empty() : Optional.of(parser.apply(text)),
                value -> value.map(formatter).orElse(word),
                value -> !value.isPresent() || range.test(value.get()));
    }

    /** What kind of control or argument suits the values. */
    public Kind kind() {
        return kind;
    }

    /** The accepted values in words, such as "a number from 0 to 90, or auto". */
    public String description() {
        return description;
    }

    /** The words among the accepted values: every choice, or the {@code auto} of a number. */
    public List<String> words() {
        return words;
    }

    V parse(String text) {
        return parser.apply(text);
    }

    String format(V value) {
        return formatter.apply(value);
    }

    boolean accepts(V value) {
        return value != null && range.test(value);
    }

    static String normalise(String word) {
        return word.trim().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static double parseNumber(String text) {
        require(DECIMAL.matcher(text.trim()).matches());
        return Double.parseDouble(text.trim()) + 0.0;
    }

    private static List<Point> parsePoints(String text) {
        List<Point> points = new ArrayList<>();
        for (String pair : text.split(";")) {
            if (!pair.trim().isEmpty()) {
                String[] coordinates = pair.split(",", -1);
                require(coordinates.length == 2);
                points.add(new Point(parseNumber(coordinates[0]), parseNumber(coordinates[1])));
            }
        }
        return Collections.unmodifiableList(points);
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException("malformed value");
        }
    }

    /** A constant as options and tables spell it: in lower case, with hyphens. */
    public static String word(Enum<?> constant) {
        return normalise(constant.name());
    }
}
