package org.throughline.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.throughline.compute.Workers;
import org.throughline.evidence.EvidencePlan;
import org.throughline.evidence.Response;
import org.throughline.frame.CurveFrame;
import org.throughline.frame.FramedImage;
import org.throughline.shape.Figure;
import org.throughline.shape.Freedom;
import org.throughline.shape.Plan;

/** Chooses direction, feature, sigma and flexibility for one slice. */
final class Contest {
    /** The pixels of the finest rough image; and of a second, if the first shows nothing. */
    private static final int[] BUDGETS = {90_000, 800_000};

    private static final int LEAST_SIDE = 24;
    private static final int MOST_CURVES = 4;
    /** Sigma in the pixels of a rough image. Each is half as fine as the one before. */
    private static final double ROUGH_SIGMA = 1.2;

    private static final double COARSEST_SIGMA = 10;
    /** Likelihoods within this share of each other differ by the noise that more flexibility picks up. */
    private static final double AS_LIKELY = 0.03;
    // How far up the ladder the two pilots are.
    private static final double SMOOTH = 0.25;
    private static final double JAGGED = 0.85;

    private final Plan draft;
    private final Freedom open;
    private final Figure.Sketch sketch;
    private final Workers workers;
    private Candidate best;
    private EvidencePlan evidence;
    private List<Flexibility> ladder;

    /** Holds the contest among the directions in which a slice has been framed. */
    Contest(Map<Plan, FramedImage> scenes, Freedom open, Figure.Sketch sketch, Workers workers) {
        this.draft = scenes.keySet().iterator().next();
        this.open = open;
        this.sketch = sketch;
        this.workers = workers;
        List<RoughImage> finest = Collections.emptyList();
        for (int budget : BUDGETS) {
            List<RoughImage> images = new ArrayList<>();
            scenes.forEach((plan, scene) -> {
                int binning = binning(scene, budget);
                if (best == null || best.clearCurves() == 0 && binning < binning(scene, BUDGETS[0])) {
                    images.add(new RoughImage(scene, plan, open, sketch, binning, workers));
                }
            });
            finest = images.isEmpty() ? finest : images;
            survey(images);
        }
        RoughImage image = finest.stream()
                .filter(other -> other.scene == best.search.image.scene)
                .findFirst()
                .orElse(best.search.image);
        ladder = ladder(image);
        Candidate winner = best;
        double kept = -1;
        for (EvidencePlan plan : new Focus(winner, workers).choices()) {
            Candidate climbed = climb(image, plan, winner);
            if (climbed.kept(winner) > kept + 0.1) {
                kept = climbed.kept(winner);
                evidence = plan;
                best = climbed;
            }
            if (kept > 1 - 0.1 || winner.clearCurves() == 0) {
                break;
            }
        }
    }

    Candidate best() {
        return best;
    }

    EvidencePlan evidence() {
        return evidence;
    }

    /** The chosen rung, then the more flexible ones. */
    List<Flexibility> rungs() {
        return ladder.subList(ladder.indexOf(best.rung), ladder.size());
    }

    /** Tries every feature at every octave, with a smooth and a jagged pilot. */
    private void survey(List<RoughImage> finest) {
        List<Function<Workers, RoughSearch>> searches = new ArrayList<>();
        for (RoughImage first : finest) {
            RoughImage image = first;
            while (true) {
                RoughImage level = image;
                double sigma = open.sigma ? ROUGH_SIGMA * image.binning : draft.evidence.sigma;
                responses(image)
                        .forEach(response -> searches.add(share -> new RoughSearch(level, response, sigma, share)));
                if (!open.sigma
                        || 2 * sigma > COARSEST_SIGMA && image != first
                        || Math.min(image.width(), image.height()) < 2 * LEAST_SIDE) {
                    break;
                }
                image = image.halved(workers);
            }
        }
        int count = sought(1);
        for (List<Candidate> candidates : workers.map(
                searches.size(), (i, share) -> pilots(searches.get(i).apply(share), count, share))) {
            for (Candidate candidate : candidates) {
                best = best == null || candidate.merit() > best.merit() ? candidate : best;
            }
        }
    }

    private List<Response> responses(RoughImage image) {
        // A draft that names a crest leaves only its polarity open.
        if (!open.feature || draft.evidence.response.isCrest()) {
            return Collections.singletonList(draft.evidence.response);
        }
        return image.channels.size() > 1
                ? Arrays.asList(Response.BRIGHT, Response.RISING, Response.EDGE)
                : Arrays.asList(Response.BRIGHT, Response.RISING);
    }

    private List<Candidate> pilots(RoughSearch search, int count, Workers share) {
        List<Candidate> candidates = new ArrayList<>();
        boolean both = open.feature && search.response.opposite() != search.response;
        for (RoughSearch signed : both ? Arrays.asList(search, search.opposite()) : Collections.singletonList(search)) {
            List<Candidate> own = smoothAndJagged(signed, count, share);
            if (open.feature
                    && signed.response.isLevel()
                    && !signed.isGroundLevel()
                    && own.get(0).clearCurves() == 0) {
                // What is left of an uneven ground can hide a line from the plain filter.
                RoughSearch crests = new RoughSearch(signed.image, signed.response.crest(), signed.sigma, share);
                own.addAll(smoothAndJagged(crests, count, share));
            }
            candidates.addAll(own);
        }
        return candidates;
    }

    private List<Candidate> smoothAndJagged(RoughSearch search, int count, Workers share) {
        List<Flexibility> rungs = ladder(search.image);
        return DoubleStream.of(SMOOTH, JAGGED)
                .mapToInt(part -> (int) Math.round(part * (rungs.size() - 1)))
                .distinct()
                .mapToObj(rung -> search.run(rungs.get(rung), count, share))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Of the rungs that keep to the winner's curves, the stiffest that is as likely as any. */
    private Candidate climb(RoughImage image, EvidencePlan plan, Candidate found) {
        RoughSearch search = new RoughSearch(image, plan.response, Math.max(plan.sigma, 0.7 * image.binning), workers);
        // The rung must serve every real curve, not only the best.
        Candidate all = draft.demand.counted ? found : search.run(ladder.get(ladder.size() / 2), MOST_CURVES, workers);
        Candidate winner = all.clearCurves() > found.clearCurves() ? all : found;
        int count = sought(winner.clearCurves());
        // Flexibility that finds nothing clear is only fitting noise.
        boolean clear = winner.clearCurves() > 0;
        List<Candidate> rungs = workers.map(
                clear ? ladder.size() : (ladder.size() + 1) / 2, (i, share) -> search.run(ladder.get(i), count, share));
        boolean follows = clear && rungs.stream().anyMatch(rung -> rung.likelihood(winner) > Double.NEGATIVE_INFINITY);
        double[] likelihoods = rungs.stream()
                .mapToDouble(rung -> follows ? rung.likelihood(winner) : rung.likelihood())
                .toArray();
        double most = Arrays.stream(likelihoods).max().orElse(0);
        return rungs.get(IntStream.range(0, likelihoods.length)
                .filter(i -> likelihoods[i] >= most - AS_LIKELY * Math.abs(most))
                .findFirst()
                .orElse(0));
    }

    private int sought(int uncounted) {
        boolean pair = sketch == Figure.Sketch.BRANCHES || sketch == Figure.Sketch.BORDERS;
        return pair ? 2 : Math.max(1, Math.min(MOST_CURVES, draft.demand.counted ? draft.demand.most : uncounted));
    }

    private List<Flexibility> ladder(RoughImage image) {
        // One link count serves all four borders of a page.
        CurveFrame frame = image.scene.frame;
        int length = sketch == Figure.Sketch.BORDERS ? Math.min(frame.width(), frame.height()) : frame.height();
        return Flexibility.ladder(draft, open, sketch, length, image.binning);
    }

    private int binning(FramedImage scene, int budget) {
        int width = scene.frame.width();
        int height = scene.frame.height();
        int wanted = (int) Math.ceil(Math.sqrt((double) width * height / budget));
        int mostForLinks = (height - 1) / draft.limits.links / Flexibility.SHORTEST_LINK;
        return Math.max(1, Math.min(Math.min(wanted, mostForLinks), Math.min(width, height) / (2 * LEAST_SIDE)));
    }
}
