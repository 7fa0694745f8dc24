package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.throughline.numeric.Workers;

/**
 * Widens the slope limit where a curve needs it. A wider limit lets a faint curve follow more noise, and any curve hop
 * to another, so it is granted only if the steep links themselves lie on evidence.
 */
final class SlopeSelection {
    /** In degrees: 4 pixels a row, at which any steep stretch shows, and then 2, 8 and 16. */
    private static final double PROBE = 76;

    private static final double[] SLOPES = {63.5, PROBE, 83, 86.5};
    /** A limit is wide enough if no other adds more than this share to the likelihood. */
    private static final double AS_LIKELY = 0.01;
    /** A steep candidate must add this share to the likelihood, and this much: twice the log of odds of 150 to 1. */
    private static final double GAIN = 0.02;

    private static final double LEAST_GAIN = 10;
    /** With another feature or direction it must add this share, or it merely sees the same curve. */
    private static final double OTHER_GAIN = 0.2;
    /** Those are tried if the winner rests on evidence in less than this share of the rows. */
    private static final double MOSTLY = 0.85;
    /** How far up the ladder the probes are. */
    private static final double[] PROBED = {0.35, 0.6, 0.8};

    private final Workers workers;

    SlopeSelection(Workers workers) {
        this.workers = workers;
    }

    /** The winner, or a steeper and better candidate from the images that it was chosen from. */
    Candidate steepEnough(Candidate winner, List<PyramidLevel> images) {
        double supported = winner.sure().stream()
                .mapToDouble(CoarseCurve::supportedShare)
                .min()
                .orElse(0);
        if (supported == 1 && winner.clearCurves() > 0 && !winner.reachesItsSlope()) {
            return winner;
        }
        double gentle = Math.max(
                winner.likelihood(),
                probe(winner.search, winner.rung.slope, winner).likelihood());
        // A curve that is steep for much of its length has had little say in feature and direction.
        boolean doubtful = winner.clearCurves() > 0 ? supported < MOSTLY : images.size() == 1;
        List<CoarseSearch> searches = new ArrayList<>();
        for (PyramidLevel image : doubtful ? images : Collections.<PyramidLevel>emptyList()) {
            searches.add(FeatureSelection.best(Collections.singletonList(image), PROBE, workers).search);
        }
        searches.add(winner.search);
        Candidate best = winner;
        for (CoarseSearch search : searches) {
            Candidate steep = probe(search, PROBE, winner);
            double rival = best == winner ? gentle : best.likelihood();
            double gain = best == winner && search == winner.search ? GAIN : OTHER_GAIN;
            best = steep.likelihood() > Math.max(0, rival) * (1 + gain) + LEAST_GAIN && steep.hasSteepEvidence()
                    ? steep
                    : best;
        }
        return best == winner ? winner : gentlest(best);
    }

    /** The same search with the gentlest limit that is as likely as any. */
    private Candidate gentlest(Candidate steep) {
        List<Candidate> candidates = new ArrayList<>();
        for (double slope : SLOPES) {
            // A wider limit is tried only if the last one was reached.
            if (slope == PROBE) {
                candidates.add(steep);
            } else if (slope < PROBE || candidates.get(candidates.size() - 1).reachesItsSlope()) {
                candidates.add(steep.search
                        .run(steep.rung.withSlope(slope), steep.curves.size(), workers)
                        .ofKnownFeature());
            }
        }
        return Candidate.firstLikely(candidates, Candidate::likelihood, AS_LIKELY);
    }

    /** The likeliest of a few rungs at some slope, for as many curves as the winner has. */
    private Candidate probe(CoarseSearch search, double slope, Candidate winner) {
        List<Flexibility> ladder = search.image.ladder(slope);
        int[] rungs = Arrays.stream(PROBED)
                .mapToInt(part -> (int) (part * ladder.size()))
                .distinct()
                .toArray();
        List<Candidate> found = workers.map(
                rungs.length,
                (i, share) -> search.run(
                                ladder.get(rungs[i]), Math.max(1, winner.sure().size()), share)
                        .ofKnownFeature());
        return Candidate.firstLikely(found, Candidate::likelihood, AS_LIKELY);
    }
}
