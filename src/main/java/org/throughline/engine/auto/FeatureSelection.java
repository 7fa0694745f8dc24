package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.throughline.engine.evidence.Response;
import org.throughline.numeric.Workers;

/** Finds which curves an image is about: it tries every feature at every octave, with a smooth and a jagged pilot. */
final class FeatureSelection {
    /** Sigma in the pixels of a coarse image, each of which is half as fine as the one before. */
    private static final double ROUGH_SIGMA = 1.2;
    /** Broader curves show at this sigma too. */
    private static final double COARSEST_SIGMA = 10;
    // How far up the ladder the two pilots are.
    private static final double SMOOTH = 0.25;
    private static final double JAGGED = 0.85;

    // The first candidate of most merit so far, and its place among the pilots.
    private Candidate best;
    private double merit;
    private int place;

    private FeatureSelection() {}

    /** The candidate of most merit in some images, one for each direction, and in their coarser versions. */
    static Candidate best(List<PyramidLevel> finest, double slope, Workers workers) {
        List<Function<Workers, CoarseSearch>> searches = new ArrayList<>();
        for (PyramidLevel first : finest) {
            for (PyramidLevel image : octaves(first, workers)) {
                double sigma = image.open.sigma ? ROUGH_SIGMA * image.binning : image.plan.evidence.sigma;
                responses(image)
                        .forEach(response -> searches.add(share -> new CoarseSearch(image, response, sigma, share)));
            }
        }
        List<PilotSearch> pilots = new ArrayList<>();
        workers.map(searches.size(), (i, share) -> pilots(searches.get(i).apply(share), slope, share))
                .forEach(pilots::addAll);
        return new FeatureSelection().winner(pilots, workers);
    }

    /** The most promising go first, so that many others need not run. Which of those do run changes nothing. */
    private Candidate winner(List<PilotSearch> pilots, Workers workers) {
        List<PilotSearch> byPromise = new ArrayList<>(pilots);
        byPromise.sort(Comparator.comparingDouble(pilot -> -pilot.mostMerit));
        Workers share = workers.atMost(workers.threads() / pilots.size());
        workers.forEach(pilots.size(), i -> {
            PilotSearch pilot = byPromise.get(i);
            if (couldWin(pilot.mostMerit) && pilot.takesPart(share)) {
                Candidate found = pilot.run(share);
                if (couldWin(found.meritBound())) {
                    offer(found, found.merit(), pilots.indexOf(pilot));
                }
            }
        });
        return best;
    }

    private synchronized boolean couldWin(double most) {
        return best == null || !(most < merit);
    }

    private synchronized void offer(Candidate rival, double rivalMerit, int rivalPlace) {
        int order = best == null ? 1 : Double.compare(rivalMerit, merit);
        if (order > 0 || order == 0 && rivalPlace < place) {
            best = rival;
            merit = rivalMerit;
            place = rivalPlace;
        }
    }

    private static List<PyramidLevel> octaves(PyramidLevel first, Workers workers) {
        List<PyramidLevel> images = new ArrayList<>(Collections.singletonList(first));
        PyramidLevel image = first;
        while (first.open.sigma
                && Math.min(image.width(), image.height()) >= 2 * PyramidLevel.LEAST_SIDE
                && (image == first || 2 * ROUGH_SIGMA * image.binning <= COARSEST_SIGMA)) {
            image = image.halved(workers);
            images.add(image);
        }
        return images;
    }

    private static List<Response> responses(PyramidLevel image) {
        // A draft that names a crest leaves only its polarity open.
        if (!image.open.feature || image.plan.evidence.response.isCrest()) {
            return Collections.singletonList(image.plan.evidence.response);
        }
        return image.channels.size() > 1
                ? Arrays.asList(Response.BRIGHT, Response.RISING, Response.EDGE)
                : Arrays.asList(Response.BRIGHT, Response.RISING);
    }

    private static List<PilotSearch> pilots(CoarseSearch search, double slope, Workers share) {
        List<PilotSearch> pilots = new ArrayList<>();
        boolean both = search.image.open.feature && search.response.opposite() != search.response;
        for (CoarseSearch signed :
                both ? Arrays.asList(search, search.opposite()) : Collections.singletonList(search)) {
            List<PilotSearch> own = smoothAndJagged(signed, slope, rung -> new PilotSearch(signed, rung));
            pilots.addAll(own);
            if (search.image.open.feature && signed.response.isLevel() && !signed.isGroundLevel()) {
                // What is left of an uneven ground can hide a line from the plain filter.
                CoarseSearch crests = new CoarseSearch(signed.image, signed.response.crest(), signed.sigma, share);
                pilots.addAll(smoothAndJagged(crests, slope, rung -> new PilotSearch(crests, rung, own.get(0))));
            }
        }
        return pilots;
    }

    private static List<PilotSearch> smoothAndJagged(
            CoarseSearch search, double slope, Function<Flexibility, PilotSearch> pilot) {
        List<Flexibility> rungs = search.image.ladder(slope);
        return DoubleStream.of(SMOOTH, JAGGED)
                .mapToInt(part -> (int) Math.round(part * (rungs.size() - 1)))
                .distinct()
                .mapToObj(rung -> pilot.apply(rungs.get(rung)))
                .collect(Collectors.toList());
    }
}
