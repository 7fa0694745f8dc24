package org.throughline.engine.shape.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.StackPasses;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Workers;

/**
 * Layers through a stack, as smooth surfaces. Each slice is searched alone; the median of neighbouring slices then
 * says where each border is expected, and it is sought again there.
 */
public final class SurfaceTracker {
    /** The median over so many slices to either side outvotes two bad slices in a row. */
    private static final int NEIGHBOURS = 2;

    /** A slice shows the layers if it has this share of the evidence that the better slices have. */
    private static final double LEAST_SHARE = 0.5;

    /** What errors of position may add to a motion, in pixels. */
    private static final double JITTER = 1.5;

    private final LayerDetector layers;
    private final StackPasses stack;
    private final Plan plan;
    private final CurveFrame frame;
    private final double maxMotion;

    public SurfaceTracker(LayerDetector layers, StackPasses stack, Plan plan, double maxMotion, Workers workers) {
        this.layers = layers;
        this.stack = stack;
        this.plan = plan;
        this.frame = layers.frame(stack.source(stack.count() / 2), plan, workers);
        this.maxMotion = maxMotion;
    }

    /** Hands over the curves and notes of each slice in order, from this progress on. */
    public void follow(BiConsumer<List<ImageCurve>, List<String>> results, double progress) {
        // The first search of a slice is by far the longest.
        double searched = progress + 0.7 * (1 - progress);
        double fitted = (searched + 1) / 2;
        NavigableMap<Integer, Cut> alone = new TreeMap<>();
        stack.pass(this::alone, (cut, index) -> cut.ifPresent(found -> alone.put(index, found)), progress, searched);
        if (alone.isEmpty()) {
            IntStream.range(0, stack.count())
                    .forEach(index ->
                            results.accept(Collections.emptyList(), Collections.singletonList(LayerDetector.BLANK)));
            return;
        }
        double good = Quantiles.of(
                alone.values().stream().mapToDouble(cut -> cut.value).toArray(), 0.75);
        alone.values().removeIf(cut -> cut.value < Math.min(good, LEAST_SHARE * good));
        double scale = Quantiles.median(alone.values().stream().mapToDouble(cut -> cut.scale));
        List<Cut> cuts = new ArrayList<>();
        stack.pass(
                (index, source, workers) -> again(index, alone, evidence(source, scale, workers)),
                (cut, index) -> cuts.add(cut),
                searched,
                fitted);
        List<double[][]> lines = smoothed(cuts);
        stack.pass(
                (index, source, workers) -> {
                    LayerEvidence evidence = evidence(source, scale, workers);
                    List<String> notes = PlanCheck.notes(evidence.framed, plan);
                    if (!alone.containsKey(index)) {
                        notes.add("The layers do not show in this slice and were taken from its neighbours.");
                    }
                    List<ImageCurve> curves = new LayerResult(evidence, plan)
                            .curves(lines.get(index), cuts.get(index).uncertainties, notes);
                    return (Runnable) () -> results.accept(curves, notes);
                },
                (handOver, index) -> handOver.run(),
                fitted,
                1);
    }

    private Optional<Cut> alone(int index, SourceImage source, Workers workers) {
        FramedImage framed = new FramedImage(source, frame, workers);
        return framed.varies() ? Optional.of(new Cut(layers.search(framed, plan, workers))) : Optional.empty();
    }

    private LayerEvidence evidence(SourceImage source, double scale, Workers workers) {
        return layers.evidence(new FramedImage(source, frame, workers), scale, plan, workers);
    }

    private Cut again(int index, NavigableMap<Integer, Cut> alone, LayerEvidence evidence) {
        if (alone.containsKey(index)) {
            return new Cut(LayerSearch.near(evidence, plan, expected(index, alone), JITTER + maxMotion / 2));
        }
        int before = Optional.ofNullable(alone.floorKey(index)).orElse(alone.firstKey());
        int after = Optional.ofNullable(alone.ceilingKey(index)).orElse(alone.lastKey());
        double share = before == after ? 0 : (double) (index - before) / (after - before);
        double[][] from = expected(before, alone);
        double[][] to = expected(after, alone);
        double doubt = (JITTER + maxMotion * Math.min(Math.abs(index - before), Math.abs(after - index))) / 2;
        return new Cut(
                each(from, (border, y) -> from[border][y] + share * (to[border][y] - from[border][y])),
                each(from, (border, y) -> doubt));
    }

    /**
     * The median of a slice and its neighbours. At the stack's ends they lie to one side, which would flatten a slope;
     * there the slice's own place stands if the motion allows it.
     */
    private double[][] expected(int index, NavigableMap<Integer, Cut> alone) {
        List<Integer> nearest = alone.keySet().stream()
                .sorted(Comparator.comparingInt(other -> Math.abs(other - index)))
                .limit(2 * NEIGHBOURS + 1)
                .sorted()
                .collect(Collectors.toList());
        int middle = nearest.get(nearest.size() / 2);
        double[][] own = alone.get(index).lines;
        double[][] median = each(
                own,
                (border, y) ->
                        Quantiles.median(nearest.stream().mapToDouble(other -> alone.get(other).lines[border][y])));
        double reach = JITTER + maxMotion * Math.abs(index - middle);
        boolean plausible = IntStream.range(0, own.length)
                .allMatch(border -> IntStream.range(0, own[border].length)
                        .allMatch(y -> Math.abs(own[border][y] - median[border][y]) <= reach));
        return plausible ? own : median;
    }

    /** Means and limits alike keep the borders' order and ranges. */
    private List<double[][]> smoothed(List<Cut> cuts) {
        List<double[][]> smoothed = new ArrayList<>();
        for (int index = 0; index < cuts.size(); index++) {
            int reach = index > 0 && index < cuts.size() - 1 ? 1 : 0;
            double[][] own = cuts.get(index).lines;
            double[][] before = cuts.get(index - reach).lines;
            double[][] after = cuts.get(index + reach).lines;
            double[][] last = index > 0 ? smoothed.get(index - 1) : own;
            smoothed.add(each(own, (border, y) -> {
                double mean = (before[border][y] + 2 * own[border][y] + after[border][y]) / 4;
                return Math.max(last[border][y] - maxMotion, Math.min(last[border][y] + maxMotion, mean));
            }));
        }
        return smoothed;
    }

    private static double[][] each(double[][] like, ToDoubleBiFunction<Integer, Integer> ofBorderAndRow) {
        double[][] values = new double[like.length][like[0].length];
        for (int i = 0; i < values.length; i++) {
            int border = i;
            Arrays.setAll(values[border], y -> ofBorderAndRow.applyAsDouble(border, y));
        }
        return values;
    }

    /** The borders in one slice, without the evidence, which a long stack could not hold. */
    private static final class Cut {
        final double[][] lines;
        final double[][] uncertainties;
        double value;
        double scale;

        Cut(double[][] lines, double[][] uncertainties) {
            this.lines = lines;
            this.uncertainties = uncertainties;
        }

        Cut(LayerSearch search) {
            this(search.range.lines, search.uncertainties);
            value = search.value();
            scale = search.range.evidence.scale;
        }
    }
}
