package org.throughline.workflow.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.shape.layers.LayerSpec;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;
import org.throughline.option.ValueType;

/** What all the examples have in common. Refuses examples that contradict each other. */
final class TrainingSet {
    /** A curve that reaches this many times further across the direction than along it runs the other way. */
    private static final double CROSSWISE = 2;

    /** Curves that typically span less of the image than this begin and end inside it. */
    private static final double PARTIAL = 0.5;

    /** Such as 2, apo1 or the ROI Manager's 0120-0345: these count curves, and do not say which is which. */
    private static final Pattern NUMBERED = Pattern.compile("(.*\\d)?");

    private static final Pattern AUTOMATIC = Pattern.compile("(curve-)?[-\\d.]*");

    final List<TrainingImage> samples = new ArrayList<>();
    final boolean horizontal;

    private final Map<TrainingImage, List<FeatureScores>> appearances = new HashMap<>();

    TrainingSet(List<Example> examples) {
        if (examples.isEmpty() || examples.stream().anyMatch(example -> example.curves.isEmpty())) {
            throw new LearningException("Learning needs at least one example, and a traced curve in each.");
        }
        horizontal = reach(examples, true) > reach(examples, false);
        examples.forEach(example -> requireDirection(example, examples));
        for (Example example : examples) {
            TrainingImage sample = new TrainingImage(example, horizontal);
            samples.add(sample);
            appearances.put(
                    sample,
                    IntStream.range(0, sample.curves.size())
                            .mapToObj(curve -> new FeatureScores(sample, curve))
                            .collect(Collectors.toList()));
        }
        for (int i = 1; i < samples.size(); i++) {
            for (TrainingImage earlier : samples.subList(0, i)) {
                requireSameNames(earlier, samples.get(i));
                requireSameFeature(earlier, samples.get(i));
            }
        }
    }

    /** How one curve looks in some examples. */
    FeatureScores scores(List<TrainingImage> some, int curve) {
        return new FeatureScores(
                some.stream().map(sample -> appearances.get(sample).get(curve)).collect(Collectors.toList()));
    }

    /** How all their curves look. */
    FeatureScores scores(List<TrainingImage> some) {
        return new FeatureScores(some.stream()
                .flatMap(sample -> appearances.get(sample).stream())
                .collect(Collectors.toList()));
    }

    IntSummaryStatistics counts() {
        return samples.stream().mapToInt(sample -> sample.curves.size()).summaryStatistics();
    }

    /** Whether every example has the same number of curves, in an order. */
    boolean isLayered() {
        return counts().getMin() == counts().getMax() && samples.stream().allMatch(TrainingImage::isLayered);
    }

    boolean isPartial() {
        return Quantiles.median(samples.stream()
                        .flatMapToDouble(sample -> sample.curves.stream()
                                .mapToDouble(curve -> (double) curve.rowCount() / sample.image.height())))
                < PARTIAL;
    }

    /** The name that the examples agree on for a curve of a layered set, or nothing. */
    String name(int curve) {
        String name = samples.get(0).names.get(curve);
        boolean agreed =
                samples.stream().allMatch(sample -> sample.names.get(curve).equalsIgnoreCase(name));
        String safe = name.replaceAll(LayerSpec.RESERVED, "_").trim();
        return agreed && !AUTOMATIC.matcher(name).matches()
                ? safe.substring(0, Math.min(safe.length(), LayerSpec.LONGEST_NAME))
                : "";
    }

    /** Whether some curves have names that say which is which. */
    boolean isNamed() {
        return isLayered()
                && IntStream.range(0, counts().getMax())
                        .anyMatch(curve -> !NUMBERED.matcher(name(curve)).matches());
    }

    /** The shares of their images' sides that all curves span along an axis, added up. */
    private static double reach(List<Example> examples, boolean alongX) {
        return examples.stream()
                .flatMapToDouble(example -> example.curves.stream().mapToDouble(curve -> span(example, curve, alongX)))
                .sum();
    }

    private static double span(Example example, List<Point> curve, boolean alongX) {
        return Example.extent(curve, alongX) / (alongX ? example.slice.width() : example.slice.height());
    }

    private void requireDirection(Example example, List<Example> all) {
        for (int i = 0; i < example.curves.size(); i++) {
            List<Point> curve = example.curves.get(i);
            double across = span(example, curve, !horizontal);
            if (across > PARTIAL && across > CROSSWISE * span(example, curve, horizontal)) {
                Example other = Collections.max(
                        all, Comparator.comparingDouble(one -> reach(Collections.singletonList(one), horizontal)));
                throw contradiction("in direction: curve \"" + example.curveNames.get(i) + "\" of " + example.name
                        + " is " + (horizontal ? "vertical" : "horizontal") + ", but " + other.name + " has "
                        + (horizontal ? "horizontal" : "vertical") + " ones");
            }
        }
    }

    private static void requireSameNames(TrainingImage one, TrainingImage other) {
        List<String> ones = telling(one);
        List<String> others = telling(other);
        if (one.isLayered() && other.isLayered() && !Collections.disjoint(ones, others) && !ones.equals(others)) {
            throw contradiction("in which curves there are, or in their order: " + one.example.name + " has "
                    + String.join(", ", one.names) + ", but " + other.example.name + " has "
                    + String.join(", ", other.names));
        }
    }

    private static List<String> telling(TrainingImage sample) {
        return sample.names.stream()
                .filter(name -> !NUMBERED.matcher(name).matches())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toList());
    }

    /** A lone edge may have either sign, as the feature edge allows; lines and layers may not. */
    private void requireSameFeature(TrainingImage one, TrainingImage other) {
        int count = one.curves.size();
        for (int curve = 0; curve < count && count == other.curves.size(); curve++) {
            FeatureScores own = appearances.get(one).get(curve);
            FeatureScores theirs = appearances.get(other).get(curve);
            Set<Response> both = EnumSet.of(own.response(), theirs.response());
            boolean opposed = both.equals(EnumSet.of(Response.RIDGE, Response.VALLEY))
                    || count > 1 && both.equals(EnumSet.of(Response.RISING, Response.FALLING));
            if (opposed && own.isClear() && theirs.isClear()) {
                throw contradiction("in polarity: curve \"" + one.names.get(curve) + "\" of " + one.example.name
                        + " is " + inWords(own) + ", but curve \"" + other.names.get(curve) + "\" of "
                        + other.example.name + " is " + inWords(theirs));
            }
        }
    }

    private static String inWords(FeatureScores scores) {
        Response response = scores.response();
        if (response.isCrest()) {
            return response == Response.RIDGE ? "a bright line" : "a dark line";
        }
        return "a " + ValueType.word(response) + " edge";
    }

    private static LearningException contradiction(String how) {
        return new LearningException(
                "The examples contradict each other " + how + ". Correct them, or learn a model for each kind.");
    }
}
