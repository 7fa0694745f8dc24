package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.shape.filament.SegmentSearch.Segment;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Workers;

/** Keeps one piece for each stretch of line, of the many that axes and scales give: non-maximum suppression. */
final class SegmentSelection {
    private static final double LEAST_EVIDENCE = 7;
    private static final double LEAST_SIGMAS = 3;

    /** Below this share of a piece's contrast, a stretch is no part of it, though it may be a piece of its own. */
    private static final double OWN_SHARE = 0.3;

    /** The loss of evidence at which a piece is parted, and the linker decides. */
    private static final double GAP = 10;

    /** The evidence at which a piece ranks half as high as an endless one. */
    private static final double HALF_RANK = 20;

    /** Of two clear pieces the finer one ranks higher, by this power of the scale, since it resolves more. */
    private static final double FINER = 0.5;

    /** This share of the next two scales' response counts as noise, so that a wide line's rims are not traced. */
    private static final double WIDER_SHARE = 0.2;

    private SegmentSelection() {}

    static List<Filament> of(List<Segment> segments, List<Filament> known, SearchArea area, Workers workers) {
        List<Filament> ranked = workers.map(segments.size(), (i, share) -> candidates(segments.get(i))).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(candidate -> -candidate.rank))
                .map(candidate -> candidate.piece)
                .collect(Collectors.toList());
        return added(ranked, known, area, workers);
    }

    /** The known lines, and what neither they nor an earlier piece cover of each piece. */
    static List<Filament> added(List<Filament> pieces, List<Filament> known, SearchArea area, Workers workers) {
        List<Filament> kept = new ArrayList<>(known);
        PointIndex index = area.index(kept, workers);
        // What the known lines cover whole can be ruled out side by side. The rest depends on the order.
        List<Filament> fresh = workers.map(pieces.size(), (number, share) -> {
            Filament piece = pieces.get(number);
            return IntStream.range(0, piece.size()).allMatch(i -> index.isCovered(piece, i, PointIndex.RESOLUTION))
                    ? null
                    : piece;
        });
        fresh.removeIf(Objects::isNull);
        for (Filament piece : fresh) {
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
        Filament piece = CentrelineFit.usual(segment.level).refined(segment.line(), i -> false);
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
        return piece.size() > LEAST_SIGMAS * piece.sigma() && piece.evidence(piece.contrast()) >= LEAST_EVIDENCE;
    }

    private static final class Candidate {
        final Filament piece;
        final double rank;

        Candidate(Filament piece) {
            this.piece = piece;
            double[] z = piece.contrast();
            double contrast = 0;
            for (int i = 0; i < z.length; i++) {
                LinePoint point = piece.get(i);
                double wider = WIDER_SHARE
                        * Math.max(
                                point.at(point.level.next()).ridge,
                                point.at(point.level.next().next()).ridge)
                        / point.noise;
                contrast += z[i] > 0 ? Math.min(z[i] / (wider > 1 ? wider : 1), LineEvidence.CLEAR) / z.length : 0;
            }
            double evidence = piece.evidence();
            this.rank = contrast * evidence / (evidence + HALF_RANK) / StrictMath.pow(piece.sigma(), FINER);
        }
    }
}
