package org.throughline.workflow.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.detect.Direction;
import org.throughline.detect.Ends;
import org.throughline.detect.Feature;
import org.throughline.detect.Settings;
import org.throughline.engine.shape.layers.Border;
import org.throughline.engine.shape.layers.Gap;
import org.throughline.engine.shape.layers.LayerDetector;
import org.throughline.engine.shape.layers.LayerSpec;
import org.throughline.engine.shape.layers.LearnedFilter;

/** The ways to make settings of some examples, from the plainest to the one that takes the most from them. */
enum LearningStrategy {
    /** Only direction and number. */
    COUNT,
    /** The feature too. */
    FEATURE,
    /** Like curves with one filter, and the stiffness left to each image. */
    FILTER,
    /** The same with one stiffness. */
    LINES,
    /** An order of borders, each with its own filter, and ranges of thickness. */
    LAYERS,
    /** As {@link #LAYERS}, with a learned look in place of each filter. */
    LOOKS;

    /** Other images have thinner and thicker layers than the examples: by this factor, and by so many pixels more. */
    private static final double WIDER = 1.3;

    private static final double SLACK = 1;
    /** The strongest border counts this many times the weakest, at most. */
    private static final double STRONGEST = 5;

    /** Borders share the bending limit of the most bent, so only a cost on bends keeps faint ones off the noise. */
    private static final double BEND_PENALTY = 0.5;

    /**
     * The one that is kept unless another proves better. Two curves may keep their order by chance, but examples show
     * the scale of both, which {@code auto} takes from one.
     */
    static LearningStrategy presumed(TrainingSet trainingSet) {
        int most = trainingSet.counts().getMax();
        if (LAYERS.suits(trainingSet) && most > 2 || !FEATURE.suits(trainingSet)) {
            return LAYERS;
        }
        return most > 1 ? FILTER : FEATURE;
    }

    boolean suits(TrainingSet trainingSet) {
        boolean layered = trainingSet.isLayered() && !trainingSet.isPartial();
        switch (this) {
            case LAYERS:
                return layered && (trainingSet.counts().getMax() > 1);
            case LOOKS:
                // Only an example that is left out can tell whether a look helps.
                return layered && trainingSet.samples.size() > 1;
            default:
                return !(layered
                        && trainingSet.isNamed()
                        && trainingSet.counts().getMax() > 1);
        }
    }

    Settings settings(TrainingSet trainingSet, List<TrainingImage> samples) {
        Settings settings = Settings.defaults()
                .withDirection(trainingSet.horizontal ? Direction.HORIZONTAL : Direction.VERTICAL)
                .withCurves(samples.stream()
                        .mapToInt(sample -> sample.curves.size())
                        .max()
                        .orElse(1))
                .withEnds(trainingSet.isPartial() ? Ends.FREE : Ends.FULL);
        if (this == COUNT) {
            return settings;
        }
        FeatureScores scores = trainingSet.scores(samples);
        settings = settings.withFeature(Feature.valueOf(scores.response().name()));
        if (this == FEATURE) {
            return settings;
        }
        settings = settings.withSigma(scores.sigma());
        if (this == FILTER) {
            return settings;
        }
        StiffnessEstimate stiffness = new StiffnessEstimate(samples);
        settings = settings.withLinks(stiffness.links)
                .withMaxBend(stiffness.maxBend)
                .withMaxSlope(stiffness.maxSlope);
        if (this == LINES) {
            return settings;
        }
        settings = settings.withLayers(layers(trainingSet, samples).toString());
        return trainingSet.counts().getMax() == 1
                ? settings
                : settings.withMaxBend(Math.max(stiffness.maxBend, LayerDetector.LEAST_BEND))
                        .withBendPenalty(BEND_PENALTY)
                        .withSmoothness(Math.ceil(stiffness.rows / 3));
    }

    private LayerSpec layers(TrainingSet trainingSet, List<TrainingImage> samples) {
        List<FeatureScores> appearances = IntStream.range(
                        0, trainingSet.counts().getMax())
                .mapToObj(curve -> trainingSet.scores(samples, curve))
                .collect(Collectors.toList());
        double highest =
                appearances.stream().mapToDouble(FeatureScores::height).max().orElse(0);
        List<Border> borders = new ArrayList<>();
        List<Gap> gaps = new ArrayList<>();
        for (int curve = 0; curve < appearances.size(); curve++) {
            FeatureScores own = appearances.get(curve);
            double strength = highest > 0 ? Math.max(1, tenths(STRONGEST * own.height() / highest)) : 1;
            Optional<LearnedFilter> filter =
                    this == LOOKS ? Optional.of(FilterFitter.fit(samples, curve, own)) : Optional.empty();
            borders.add(new Border(trainingSet.name(curve), own.response(), own.sigma(), strength, filter));
            if (curve > 0) {
                gaps.add(gap(samples, curve - 1));
            }
        }
        return new LayerSpec(borders, gaps);
    }

    private static Gap gap(List<TrainingImage> samples, int index) {
        DoubleSummaryStatistics seen = samples.stream()
                .flatMapToDouble(sample -> Arrays.stream(sample.thicknesses(index)))
                .summaryStatistics();
        return new Gap(
                "",
                Math.max(0, tenths(seen.getMin() / WIDER - SLACK / 2)),
                tenths(Math.max(0, seen.getMax()) * WIDER + SLACK));
    }

    private static double tenths(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
