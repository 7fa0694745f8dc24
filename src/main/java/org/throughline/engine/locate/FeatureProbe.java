package org.throughline.engine.locate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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

/** What one feature shows of a figure in one slice, before anything is traced. */
public final class FeatureProbe {
    private static final int SAMPLED_SLICES = 5;

    private static final List<Response> FEATURES =
            Arrays.asList(Response.FALLING, Response.RISING, Response.RIDGE, Response.VALLEY);

    /** The other edge of a line has at least this share of the merit. The far side of a small object has none. */
    private static final double OTHER_FLANK = 0.3;

    private final double merit;
    private final Supplier<List<Corridor>> corridors;

    /** The merit is comparable between features. The corridors are asked of the winner only, and are not empty. */
    public FeatureProbe(double merit, Supplier<List<Corridor>> corridors) {
        this.merit = merit;
        this.corridors = corridors;
    }

    /** The draft with the feature that shows best in a few slices, and with what suits the curves that it shows. */
    public static Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Source look,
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
            workers.map(features.size(), (f, share) -> {
                Optional<FeatureProbe> seen = look.at(source, features.get(f), share);
                seen.ifPresent(glimpse -> {
                    merits[f] += Math.max(0, glimpse.merit);
                    clearest[f] = clearest[f] == null || glimpse.merit > clearest[f].merit ? glimpse : clearest[f];
                });
                return seen;
            });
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

    /** A line's two edges show as well as it does, so an edge that is the flank of a line stands for that line. */
    private static int meant(int feature, FeatureProbe[] glimpses, double[] merits) {
        Response best = FEATURES.get(feature);
        if (best.isLine() || merits[FEATURES.indexOf(best.opposite())] < OTHER_FLANK * merits[feature]) {
            return feature;
        }
        int whole = FEATURES.indexOf(
                FlankCheck.lineOf(glimpses[feature].corridors.get().get(0), best));
        return glimpses[whole] == null ? feature : whole;
    }

    /** How a figure is glimpsed. */
    @FunctionalInterface
    public interface Source {
        /** Empty if there is nothing to see. */
        Optional<FeatureProbe> at(SourceImage source, Response feature, Workers workers);
    }
}
