package org.throughline.engine.shape.layers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.throughline.engine.evidence.Response;
import org.throughline.numeric.Decimals;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.ValueType;

/**
 * Borders in their order and the gaps between them, with the text that users write for that: {@code
 * top:rising,skin:2..9,bottom:falling:1.5}. Lengths are in any one unit.
 */
public final class LayerSpec {
    /** The retina from the vitreous down, in micrometres. The inner layers vanish at the fovea. */
    public static final String RETINA = "ILM:rising:5:5,NFL:4..150,NFL-GCL:falling:3.5:2,GCL-IPL:0..140,"
            + "IPL-INL:falling:7:1.5,INL:4..55,INL-OPL:rising:8.5,OPL:4..55,OPL-ONL:falling:8.5,ONL:30..140,"
            + "ELM:rising:4,IS:18..45,IS-OS:rising:4:5,EZ:8..22,OS-RPE:falling:4,RPE:35..85,BM:falling:6:3";

    public static final int MOST_BORDERS = 100;
    public static final int LONGEST_NAME = 60;
    /** The characters that no name may hold, as they part the text or a macro's options. */
    public static final String RESERVED = "[,:\\[\\]\\p{Cc}]";

    private static final String RANGE = "..";
    private static final Pattern LOOK = Pattern.compile("look\\((.*)\\)");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,6}(\\.\\d*)?|\\.\\d+)");
    private static final double MOST_SIGMA = 200;

    public final List<Border> borders;
    /** One fewer than the borders. */
    public final List<Gap> gaps;

    public LayerSpec(List<Border> borders, List<Gap> gaps) {
        this.borders = Collections.unmodifiableList(borders);
        this.gaps = Collections.unmodifiableList(gaps);
    }

    /**
     * Reads the text; an empty one has no borders.
     *
     * @throws InvalidOptionException naming the part that is wrong
     */
    public static LayerSpec parse(String text) {
        List<Border> borders = new ArrayList<>();
        List<Gap> gaps = new ArrayList<>();
        for (String item : text.trim().isEmpty() ? new String[0] : text.split(",", -1)) {
            List<String> spaces =
                    Arrays.stream(item.split(":", -1)).map(String::trim).collect(Collectors.toList());
            if (spaces.get(spaces.size() - 1).contains(RANGE)) {
                require(gaps.size() < borders.size(), item, "a range of thickness stands between two borders");
                gaps.add(gap(item, spaces));
            } else {
                if (gaps.size() < borders.size()) {
                    gaps.add(Gap.ANY);
                }
                borders.add(border(item, spaces));
                require(borders.size() <= MOST_BORDERS, item, "there may be " + MOST_BORDERS + " borders at most");
            }
        }
        require(gaps.isEmpty() || gaps.size() < borders.size(), text, "the last item must be a border");
        return new LayerSpec(borders, gaps);
    }

    /** The same with its lengths in pixels, and with this sigma for the borders that have none. */
    LayerSpec inPixels(double scale, double sigma) {
        return new LayerSpec(
                borders.stream().map(border -> border.inPixels(scale, sigma)).collect(Collectors.toList()),
                gaps.stream().map(gap -> gap.times(scale)).collect(Collectors.toList()));
    }

    /** The least distance between two borders. */
    double least(int one, int other) {
        return between(one, other).mapToDouble(gap -> gap.min).sum();
    }

    /** The largest distance between two borders. */
    double most(int one, int other) {
        return between(one, other).mapToDouble(gap -> gap.max).sum();
    }

    private Stream<Gap> between(int one, int other) {
        return gaps.subList(Math.min(one, other), Math.max(one, other)).stream();
    }

    /** The text that {@link #parse} reads back exactly. */
    @Override
    public String toString() {
        List<String> items = new ArrayList<>();
        for (int i = 0; i < borders.size(); i++) {
            Border border = borders.get(i);
            items.add(prefix(border.name)
                    + ValueType.word(border.response)
                    + (border.sigma > 0 || border.strength != 1 ? ":" + Decimals.plain(border.sigma) : "")
                    + (border.strength != 1 ? ":" + Decimals.plain(border.strength) : "")
                    + border.filter.map(LayerSpec::format).orElse(""));
            if (i < gaps.size() && gaps.get(i) != Gap.ANY) {
                Gap gap = gaps.get(i);
                items.add(prefix(gap.name)
                        + Decimals.plain(gap.min)
                        + RANGE
                        + (gap.max < Gap.ANY.max ? Decimals.plain(gap.max) : ""));
            }
        }
        return String.join(",", items);
    }

    private static Gap gap(String item, List<String> spaces) {
        String[] ends = spaces.get(spaces.size() - 1).split(Pattern.quote(RANGE), -1);
        require(spaces.size() <= 2 && ends.length == 2, item, "write a range as NAME:LEAST..MOST");
        double least = ends[0].isEmpty() ? 0 : number(item, ends[0]);
        double most = ends[1].isEmpty() ? Gap.ANY.max : number(item, ends[1]);
        require(least >= 0 && least <= most, item, "a thickness runs from 0 or more up to a larger one");
        return new Gap(spaces.size() == 2 ? name(item, spaces.get(0)) : "", least, most);
    }

    private static Border border(String item, List<String> spaces) {
        boolean named = spaces.size() > 1 && response(spaces.get(1)).isPresent();
        Deque<String> rest = new ArrayDeque<>(spaces);
        String name = named ? name(item, rest.pop()) : "";
        String features = Arrays.stream(Response.values()).map(ValueType::word).collect(Collectors.joining(", "));
        Response response = response(rest.pop())
                .orElseThrow(() -> wrong(item, "write a border as NAME:FEATURE, with one of " + features));
        Matcher filter = LOOK.matcher(rest.isEmpty() ? "" : rest.getLast());
        if (filter.matches()) {
            rest.removeLast();
        }
        double sigma = rest.isEmpty() ? 0 : number(item, rest.pop());
        double strength = rest.isEmpty() ? 1 : number(item, rest.pop());
        require(rest.isEmpty(), item, "write a border as NAME:FEATURE:SIGMA:STRENGTH, or leave out the last ones");
        require(strength > 0, item, "a strength is above 0");
        require(sigma >= 0 && sigma <= MOST_SIGMA, item, "sigma runs from 0 to " + Decimals.plain(MOST_SIGMA));
        return new Border(
                name,
                response,
                sigma,
                strength,
                filter.matches() ? Optional.of(filter(item, filter.group(1))) : Optional.empty());
    }

    private static LearnedFilter filter(String item, String text) {
        double[] numbers = Arrays.stream(text.split(";", -1))
                .mapToDouble(word -> number(item, word))
                .toArray();
        boolean whole = numbers.length == 1 + LearnedFilter.SIZE && numbers[0] > 0 && numbers[0] <= MOST_SIGMA;
        require(whole, item, "a look holds a step and " + LearnedFilter.SIZE + " weights");
        return new LearnedFilter(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    }

    private static String format(LearnedFilter filter) {
        return DoubleStream.concat(DoubleStream.of(filter.step), Arrays.stream(filter.weights))
                .mapToObj(Decimals::plain)
                .collect(Collectors.joining(";", ":look(", ")"));
    }

    private static Optional<Response> response(String word) {
        return Arrays.stream(Response.values())
                .filter(response -> ValueType.word(response).equalsIgnoreCase(word))
                .findFirst();
    }

    private static String name(String item, String name) {
        boolean fit = name.length() <= LONGEST_NAME
                && !Pattern.compile(RESERVED).matcher(name).find();
        require(fit, item, "a name has at most " + LONGEST_NAME + " characters, and no square brackets");
        return name;
    }

    private static double number(String item, String text) {
        require(NUMBER.matcher(text.trim()).matches(), item, "\"" + text + "\" is not a number");
        return Double.parseDouble(text) + 0.0;
    }

    private static String prefix(String name) {
        return name.isEmpty() ? "" : name + ":";
    }

    private static void require(boolean met, String item, String rule) {
        if (!met) {
            throw wrong(item, rule);
        }
    }

    private static InvalidOptionException wrong(String item, String rule) {
        return new InvalidOptionException(
                "layers must be borders and ranges of thickness, not \"" + item.trim() + "\": " + rule + ".");
    }
}
