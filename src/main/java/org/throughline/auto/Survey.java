package org.throughline.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.throughline.compute.Workers;
import org.throughline.evidence.Response;

/** Finds which curves an image is about: it tries every feature at every octave, with a smooth and a jagged pilot. */
final class Survey {
    /** Sigma in the pixels of a rough image, each of which is half as fine as the one before. */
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

    private Survey() {}

    /** The candidate of most merit in some images, one for each direction, and in their coarser versions. */
    static Candidate best(List<RoughImage> finest, Workers workers) {
        List<Function<Workers, RoughSearch>> searches = new ArrayList<>();
        for (RoughImage first : finest) {
            for (RoughImage image : octaves(first, workers)) {
                double sigma = image.open.sigma ? ROUGH_SIGMA * image.binning : image.plan.evidence.sigma;
                responses(image)
                        .forEach(response -> searches.add(share -> new RoughSearch(image, response, sigma, share)));
            }
        }
        List<Pilot> pilots = new ArrayList<>();
        workers.map(searches.size(), (i, share) -> pilots(searches.get(i).apply(share), share))
                .forEach(pilots::addAll);
        return new Survey().winner(pilots, workers);
    }

    /** The most promising go first, so that many others need not run. Which of those do run changes nothing. */
    private Candidate winner(List<Pilot> pilots, Workers workers) {
        List<Pilot> byPromise = new ArrayList<>(pilots);
        byPromise.sort(Comparator.comparingDouble(pilot -> -pilot.mostMerit));
        Workers share = workers.atMost(workers.threads() / pilots.size());
        workers.forEach(pilots.size(), i -> {
            Pilot pilot = byPromise.get(i);
            if (couldWin(pilot.mostMerit) && pilot.takesPart(share)) {
                Candidate found = pilot.run(share);
                if (couldWin(found.promise())) {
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

    private static List<RoughImage> octaves(RoughImage first, Workers workers) {
        List<RoughImage> images = new ArrayList<>(Collections.singletonList(first));
        RoughImage image = first;
        while (first.open.sigma
                && Math.min(image.width(), image.height()) >= 2 * RoughImage.LEAST_SIDE
                && (image == first || 2 * ROUGH_SIGMA * image.binning <= COARSEST_SIGMA)) {
            image = image.halved(workers);
            images.add(image);
        }
        return images;
    }

    private static List<Response> responses(RoughImage image) {
        // A draft that names a crest leaves only its polarity open.
        if (!image.open.feature || image.plan.evidence.response.isCrest()) {
            return Collections.singletonList(image.plan.evidence.response);
        }
        return image.channels.size() > 1
                ? Arrays.asList(Response.BRIGHT, Response.RISING, Response.EDGE)
                : Arrays.asList(Response.BRIGHT, Response.RISING);
    }

    private static List<Pilot> pilots(RoughSearch search, Workers share) {
        List<Pilot> pilots = new ArrayList<>();
        boolean both = search.image.open.feature && search.response.opposite() != search.response;
        for (RoughSearch signed : both ? Arrays.asList(search, search.opposite()) : Collections.singletonList(search)) {
            List<Pilot> own = smoothAndJagged(signed, rung -> new Pilot(signed, rung));
            pilots.addAll(own);
            if (search.image.open.feature && signed.response.isLevel() && !signed.isGroundLevel()) {
                // What is left of an uneven ground can hide a line from the plain filter.
                RoughSearch crests = new RoughSearch(signed.image, signed.response.crest(), signed.sigma, share);
                pilots.addAll(smoothAndJagged(crests, rung -> new Pilot(crests, rung, own.get(0))));
            }
        }
        return pilots;
    }

    private static List<Pilot> smoothAndJagged(RoughSearch search, Function<Flexibility, Pilot> pilot) {
        List<Flexibility> rungs = search.image.ladder();
        return DoubleStream.of(SMOOTH, JAGGED)
                .mapToInt(part -> (int) Math.round(part * (rungs.size() - 1)))
                .distinct()
                .mapToObj(rung -> pilot.apply(rungs.get(rung)))
                .collect(Collectors.toList());
    }
}
