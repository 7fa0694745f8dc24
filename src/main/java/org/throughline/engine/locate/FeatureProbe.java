package org.throughline.engine.locate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.numeric.Workers;

/** What one feature shows of a shape in one slice, before anything is traced. */
public final class FeatureProbe {
    private static final int SAMPLED_SLICES = 5;

    private static final List<Response> FEATURES =
            Arrays.asList(Response.FALLING, Response.RISING, Response.RIDGE, Response.VALLEY);

    /** So many of them, from the first, are edges. */
    private static final int EDGES = 2;

    /** The other edge of a line has at least this share of the merit. The far side of a small object has none. */
    private static final double OTHER_FLANK = 0.3;

    /** A first estimate is made exact if it has this share of the best one. */
    private static final double CONTENDS = 0.7;

    private final double merit;
    private final boolean estimate;
    private final Supplier<List<Corridor>> corridors;
    private final Supplier<FeatureProbe> exact;

    /** The merit is comparable between features. The corridors are asked of the winner only, and are not empty. */
    public FeatureProbe(double merit, Supplier<List<Corridor>> corridors) {
        this.merit = merit;
        this.corridors = corridors;
        this.estimate = false;
        this.exact = () -> this;
    }

    private FeatureProbe(Supplier<FeatureProbe> exact, double merit) {
        this.merit = merit;
        this.estimate = true;
        this.corridors = () -> exact.get().corridors.get();
        this.exact = exact;
    }

    /** A cheap estimate of the merit, with the means to get the real probe if the feature could win. */
    public static FeatureProbe estimated(double merit, Supplier<FeatureProbe> exact) {
        return new FeatureProbe(exact, merit);
    }

    /** The draft with the feature that shows best in a few slices, and with what suits the curves that it shows. */
    public static Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Source prober,
            Workers workers) {
        if (!(open.feature || open.sigma || open.links || open.bend)) {
            return draft;
        }
        // A draft that names a crest leaves only its polarity open.
        boolean any = open.feature && !draft.evidence.response.isCrest();
        List<Response> features = any
                ? FEATURES
                : open.feature
                        ? Arrays.asList(Response.RIDGE, Response.VALLEY)
                        : Collections.singletonList(draft.evidence.response);
        double[] merits = new double[features.size()];
        FeatureProbe[] clearest = new FeatureProbe[features.size()];
        int samples = Math.min(count, SAMPLED_SLICES);
        for (int i = 0; i < samples; i++) {
            SourceImage source = sources.apply((int) ((i + 0.5) * count / samples));
            List<Optional<FeatureProbe>> first = firstLook(source, features, prober, workers);
            double best = first.stream()
                    .mapToDouble(seen -> seen.map(probe -> probe.merit).orElse(0.0))
                    .max()
                    .orElse(0);
            workers.forEach(
                    features.size(),
                    f -> first.get(f)
                            .map(probe -> probe.merit >= CONTENDS * best || best <= 0 ? probe.exact.get() : probe)
                            .ifPresent(probe -> {
                                merits[f] += Math.max(0, probe.merit);
                                clearest[f] =
                                        clearest[f] == null || probe.merit > clearest[f].merit ? probe : clearest[f];
                            }));
        }
        return IntStream.range(0, merits.length)
                .filter(f -> clearest[f] != null)
                .boxed()
                .max(Comparator.comparingDouble(f -> merits[f]))
                .map(f -> any ? meant(f, clearest, merits) : f)
                .map(f -> ParameterEstimator.of(
                        clearest[f].corridors.get(), draft.with(draft.evidence.withResponse(features.get(f))), open))
                .orElseGet(() -> ParameterEstimator.idle(draft, open));
    }

    /** A line shows as two edges, so where screening finds one edge far ahead of the other, no line is sought. */
    private static List<Optional<FeatureProbe>> firstLook(
            SourceImage source, List<Response> features, Source prober, Workers workers) {
        int count = features == FEATURES ? EDGES : features.size();
        List<Optional<FeatureProbe>> seen = workers.map(count, (f, share) -> prober.at(source, features.get(f), share));
        DoubleSummaryStatistics edges = seen.stream()
                .mapToDouble(one -> one.filter(probe -> probe.estimate)
                        .map(probe -> Math.max(0, probe.merit))
                        .orElse(0.0))
                .summaryStatistics();
        boolean lone = edges.getMin() < OTHER_FLANK * edges.getMax();
        seen.addAll(workers.map(
                features.size() - count,
                (f, share) -> lone ? Optional.empty() : prober.at(source, features.get(count + f), share)));
        return seen;
    }

    /** A line's two edges show as well as it does, so an edge that is the flank of a line stands for that line. */
    private static int meant(int feature, FeatureProbe[] probes, double[] merits) {
        Response best = FEATURES.get(feature);
        if (best.isLine() || merits[FEATURES.indexOf(best.opposite())] < OTHER_FLANK * merits[feature]) {
            return feature;
        }
        int whole = FEATURES.indexOf(
                FlankCheck.lineOf(probes[feature].corridors.get().get(0), best));
        return probes[whole] == null ? feature : whole;
    }

    /** How a shape is probed. */
    @FunctionalInterface
    public interface Source {
        /** Empty if there is nothing to see. */
        Optional<FeatureProbe> at(SourceImage source, Response feature, Workers workers);
    }
}
