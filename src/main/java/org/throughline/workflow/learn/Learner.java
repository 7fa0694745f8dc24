package org.throughline.workflow.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.DetectionException;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.numeric.Workers;

/**
 * Learns from examples: each approach is tried on each example with what the others teach. A few examples say less
 * about a new image than {@code auto} reads from the image itself, so values are fixed only where that clearly helps.
 */
public final class Learner {
    /** More examples all teach, but only so many are left out in turn, which bounds the time. */
    private static final int MOST_LEFT_OUT = 8;

    /** An approach is better on an example if it misses less by this much of a curve. */
    private static final double CLEARLY_BETTER = 0.25;

    /** It must be better on so many more examples than it is worse: what mends a single one often spoils others. */
    private static final int LEAST_LEAD = 2;

    private final TrainingSet trainingSet;
    private final List<TrainingImage> tested;
    /** For each approach, its misses on each tested lesson. */
    private final Map<LearningStrategy, List<ValidationError>> trials = new EnumMap<>(LearningStrategy.class);

    private Learner(TrainingSet trainingSet) {
        this.trainingSet = trainingSet;
        int all = trainingSet.samples.size();
        int count = Math.min(all, MOST_LEFT_OUT);
        this.tested = IntStream.range(0, count)
                .mapToObj(i -> trainingSet.samples.get(i * all / count))
                .collect(Collectors.toList());
    }

    /**
     * The model that the examples teach. It does not depend on the number of threads.
     *
     * @throws LearningException if the examples contradict each other
     * @throws java.util.concurrent.CancellationException when cancelled
     */
    public static Model learn(List<Example> examples, int threads, Progress progress) {
        Learner learner = new Learner(new TrainingSet(examples));
        Workers workers = Workers.of(threads, progress::isCancelled);
        for (LearningStrategy strategy : LearningStrategy.values()) {
            if (strategy.suits(learner.trainingSet)) {
                learner.trials.put(
                        strategy,
                        workers.map(learner.tested.size(), (i, share) -> learner.trial(strategy, i, share, progress)));
            }
            progress.report((strategy.ordinal() + 1.0) / LearningStrategy.values().length);
        }
        LearningStrategy best = learner.best(-1);
        return new Model(best.settings(learner.trainingSet, learner.trainingSet.samples), learner.report());
    }

    private ValidationError trial(LearningStrategy strategy, int index, Workers workers, Progress progress) {
        TrainingImage leftOut = tested.get(index);
        List<TrainingImage> others = new ArrayList<>(trainingSet.samples);
        others.removeIf(sample -> sample == leftOut && trainingSet.samples.size() > 1);
        Settings settings =
                strategy.settings(trainingSet, others).withConfidence(false).withThreads(workers.threads());
        Progress silent = new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return progress.isCancelled();
            }
        };
        try {
            return new ValidationError(
                    leftOut,
                    CurveDetector.detect(leftOut.example.slice, settings, silent)
                            .curves());
        } catch (DetectionException unfit) {
            // Such as layers that are thicker than this image: the approach has found nothing.
            return new ValidationError(leftOut, Collections.emptyList());
        }
    }

    /** The best approach by all tested examples but one; -1 ignores none. */
    private LearningStrategy best(int ignored) {
        LearningStrategy best = LearningStrategy.presumed(trainingSet);
        int witnesses = tested.size() - (ignored < 0 ? 0 : 1);
        for (LearningStrategy rival : trials.keySet()) {
            boolean plainer = rival.compareTo(best) < 0;
            best = lead(rival, best, ignored) >= (plainer ? 1 : Math.min(LEAST_LEAD, witnesses)) ? rival : best;
        }
        return best;
    }

    /** On how many more examples one approach is clearly better than another than it is clearly worse. */
    private int lead(LearningStrategy one, LearningStrategy other, int ignored) {
        return IntStream.range(0, tested.size())
                .filter(i -> i != ignored)
                .mapToDouble(i ->
                        trials.get(other).get(i).loss() - trials.get(one).get(i).loss())
                .mapToInt(gain -> Math.abs(gain) > CLEARLY_BETTER ? (int) Math.signum(gain) : 0)
                .sum();
    }

    private List<String> report() {
        int count = trainingSet.samples.size();
        // An example has no say in the approach by which it is judged, or the error would be flattered.
        ValidationError errors = new ValidationError(IntStream.range(0, tested.size())
                .mapToObj(i -> trials.get(best(count > 1 ? i : -1)).get(i))
                .collect(Collectors.toList()));
        List<String> report = new ArrayList<>();
        report.add(
                count == 1
                        ? "One example is too few to leave any out, so the error on new images is unknown. On the"
                                + " example itself: " + errors + "."
                        : "Error on " + tested.size() + " of " + count + " examples, each left out in turn: " + errors
                                + ".");
        if (errors.isPoor()) {
            report.add("The model misses most curves. Check that the curves lie on the right images, or trace more.");
        }
        IntSummaryStatistics counts = trainingSet.counts();
        if (counts.getMin() < counts.getMax()) {
            report.add("The examples have from " + counts.getMin() + " to " + counts.getMax() + " curves, so up to "
                    + counts.getMax() + " are sought. Set min-significance to drop those that are not there.");
        }
        return report;
    }
}
