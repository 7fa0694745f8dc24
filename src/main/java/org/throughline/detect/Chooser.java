package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.throughline.compute.Workers;

/** Replaces every {@code auto} in some settings by one value that serves a whole stack. */
final class Chooser {
    private static final int SAMPLED_SLICES = 5;

    // What is reported for images in which nothing varies, where every choice is as good.
    private static final double IDLE_SIGMA = 1.5;
    private static final double IDLE_BEND = 10;

    private final Settings settings;
    private final Workers workers;
    private final List<Vote> votes = new ArrayList<>();

    private Chooser(Settings settings, Workers workers) {
        this.settings = settings;
        this.workers = workers;
    }

    static Settings choose(int count, IntFunction<Source> sources, Settings given, Workers workers) {
        Settings settings = given.withFeature(Resolved.feature(given)).withSaturation(Resolved.saturation(given));
        boolean open = !settings.sigma().isPresent()
                || !settings.links().isPresent()
                || !settings.maxBend().isPresent()
                || directions(settings).size() > 1 && settings.shape() != Shape.PAGE;
        if (!open) {
            return settings;
        }
        Chooser chooser = new Chooser(settings, workers);
        int samples = Math.min(count, SAMPLED_SLICES);
        for (int i = 0; i < samples; i++) {
            chooser.consult(sources.apply((int) ((i + 0.5) * count / samples)));
        }
        for (int index = 0; index < count && count > samples && chooser.votes.isEmpty(); index++) {
            chooser.consult(sources.apply(index));
        }
        return chooser.verdict();
    }

    private static List<Direction> directions(Settings settings) {
        boolean both = settings.direction() == Direction.AUTO || settings.shape() == Shape.PAGE;
        return both && Framing.usesDirection(settings)
                ? Arrays.asList(Direction.VERTICAL, Direction.HORIZONTAL)
                : Collections.singletonList(settings.direction());
    }

    private void consult(Source source) {
        List<Choice> choices = new ArrayList<>();
        List<DetectionException> refusals = new ArrayList<>();
        for (Direction direction : directions(settings)) {
            Settings directed = settings.withDirection(direction);
            Scene scene = new Scene(source, Framing.frame(source, directed, workers), workers);
            try {
                SliceRun.requireFit(scene, directed);
                if (scene.varies()) {
                    choices.add(new Choice(scene, directed, workers));
                }
            } catch (DetectionException unfit) {
                refusals.add(unfit);
            }
        }
        if (choices.isEmpty() && !refusals.isEmpty()) {
            throw refusals.get(0);
        }
        choices.sort(Comparator.comparingDouble(choice -> -choice.best().merit()));
        for (Choice choice :
                choices.subList(0, settings.shape() == Shape.PAGE ? choices.size() : Math.min(1, choices.size()))) {
            choice.complete(workers);
            votes.add(new Vote(choice, reachableRung(choice)));
        }
    }

    /** Trials see pins roughly and walls not at all, so with either the real search must confirm the rung. */
    private Flexibility reachableRung(Choice choice) {
        List<Flexibility> rungs = choice.rungs();
        boolean restricted = settings.through().size() > 1 || choice.scene.region.isPresent();
        for (int i = 0; restricted && i < rungs.size() - 1; i++) {
            Settings rough = with(choice.settings, choice.sigma(), rungs.get(i))
                    .withRefine(Refinement.NONE)
                    .withConfidence(false);
            if (new Tracer(new Search(choice.scene, rough, workers)).next().isPresent()) {
                return rungs.get(i);
            }
        }
        return rungs.get(restricted ? rungs.size() - 1 : 0);
    }

    private Settings verdict() {
        if (votes.isEmpty()) {
            Flexibility idle = new Flexibility(
                    settings.links().orElse(1), settings.maxBend().orElse(IDLE_BEND));
            Direction direction = directions(settings).get(0);
            return with(settings.withDirection(direction), settings.sigma().orElse(IDLE_SIGMA), idle);
        }
        if (votes.stream().anyMatch(vote -> vote.clear)) {
            votes.removeIf(vote -> !vote.clear);
        }
        Direction direction = settings.shape() == Shape.PAGE ? settings.direction() : majority();
        votes.removeIf(vote -> settings.shape() != Shape.PAGE && vote.direction != direction);
        List<Double> sigmas = votes.stream().map(vote -> vote.sigma).sorted().collect(Collectors.toList());
        // The most flexible rung serves every slice, unless only one slice of several asks for it.
        votes.sort(Comparator.comparingDouble(vote -> -vote.rung.turning()));
        Flexibility rung = votes.get(votes.size() > 3 ? 1 : 0).rung;
        return with(settings.withDirection(direction), sigmas.get((sigmas.size() - 1) / 2), rung);
    }

    private Direction majority() {
        Comparator<Vote> bySupporters = Comparator.comparingLong(vote -> votes.stream()
                .filter(other -> other.direction == vote.direction)
                .count());
        return Collections.max(votes, bySupporters.thenComparingDouble(vote -> vote.merit)).direction;
    }

    private static Settings with(Settings settings, double sigma, Flexibility rung) {
        return settings.withSigma(sigma).withLinks(rung.links).withMaxBend(rung.bend);
    }

    /** What one slice would choose, without the images that it took. */
    private static final class Vote {
        final Direction direction;
        final double sigma;
        final Flexibility rung;
        final double merit;
        final boolean clear;

        Vote(Choice choice, Flexibility rung) {
            this.direction = choice.settings.direction();
            this.sigma = choice.sigma();
            this.rung = rung;
            this.merit = choice.best().merit();
            this.clear = choice.best().isClear();
        }
    }
}
