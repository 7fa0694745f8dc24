package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.engine.shape.filament.SegmentSearch.Segment;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Workers;

/** Keeps one piece for each stretch of line, of the many that axes and scales give: non-maximum suppression. */
final class SegmentSelection {
    private static final double LEAST_EVIDENCE = 9;
    private static final double LEAST_SIGMAS = 3;

    /** Below this share of a piece's contrast, a stretch is no part of it, though it may be a piece of its own. */
    private static final double OWN_SHARE = 0.3;

    /** The loss of evidence at which a piece is parted, and the linker decides. */
    private static final double GAP = 6;

    /** From this contrast on, a finer scale is better than a higher contrast. */
    private static final double CLEAR = 6;

    private SegmentSelection() {}

    static List<Filament> of(List<Segment> segments, Plane image, Workers workers) {
        List<Candidate> candidates = workers.map(segments.size(), (i, share) -> candidates(segments.get(i))).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(candidate -> -candidate.rank))
                .collect(Collectors.toList());
        List<Filament> kept = new ArrayList<>();
        PointIndex index = new PointIndex(image, kept);
        for (Candidate candidate : candidates) {
            Filament piece = candidate.piece;
            for (Filament rest : piece.where(i -> !index.isCovered(piece, i, PointIndex.RESOLUTION))) {
                if (rest == piece || isEnough(rest)) {
                    kept.add(rest);
                    index.add(rest);
                }
            }
        }
        return kept;
    }

    private static List<Candidate> candidates(Segment segment) {
        CentrelineFit fit = CentrelineFit.usual(segment.level);
        Filament piece = Filament.along(segment.vertices, vertex -> segment.level, false);
        piece = fit.refined(piece, i -> false);
        List<Candidate> candidates = new ArrayList<>();
        split(piece, piece.contrast(), candidates);
        return candidates;
    }

    /** Takes the best stretch that has no gap, and then does the same on either side of it. */
    private static void split(Filament piece, double[] z, List<Candidate> candidates) {
        if (z.length < 2) {
            return;
        }
        double excess = Math.max(0, OWN_SHARE * Quantiles.of(z, 0.8) - LineEvidence.CHANCE_LEVEL);
        double gap = GAP * piece.get(0).level.correlationLength();
        int[] best = {0, 0};
        double most = 0;
        double peak = 0;
        double sum = 0;
        int start = 0;
        for (int i = 0; i < z.length; i++) {
            sum += LineEvidence.of(z[i] - excess);
            peak = Math.max(peak, sum);
            if (sum > most) {
                most = sum;
                best = new int[] {start, i + 1};
            } else if (sum <= 0 || sum < peak - gap) {
                start = i + 1;
                sum = 0;
                peak = 0;
            }
        }
        if (most > 0) {
            if (best[1] - best[0] > 1 && isEnough(piece.part(best[0], best[1]))) {
                candidates.add(new Candidate(piece.part(best[0], best[1])));
            }
            split(piece.part(0, best[0]), Arrays.copyOf(z, best[0]), candidates);
            split(piece.part(best[1], z.length), Arrays.copyOfRange(z, best[1], z.length), candidates);
        }
    }

    private static boolean isEnough(Filament piece) {
        return piece.size() > LEAST_SIGMAS * piece.sigma() && piece.evidence() >= LEAST_EVIDENCE;
    }

    private static final class Candidate {
        final Filament piece;
        final double rank;

        Candidate(Filament piece) {
            this.piece = piece;
            double contrast = Arrays.stream(piece.contrast())
                    .map(z -> z > 0 ? Math.min(z, CLEAR) : 0)
                    .average()
                    .orElse(0);
            double evidence = piece.evidence();
            this.rank = contrast * evidence / (evidence + 20) / Math.pow(piece.sigma(), 0.3);
        }
    }
}
