package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.throughline.geometry.SpatialHash;
import org.throughline.numeric.LinearAssignment;
import org.throughline.numeric.Workers;

/** Joins pieces into filaments, by an assignment of their ends. End 2i is the start of piece i, and 2i + 1 its end. */
final class EndLinker {
    /** The longest bridge, in sigmas. */
    private static final double REACH = 100;

    /** The shortest piece that may close on itself, in sigmas. */
    private static final double SMALLEST_RING = 12;

    /** Larger groups of rival ends are paired best first, since an assignment takes cubic time. */
    private static final int LARGEST_ASSIGNMENT = 200;

    private final List<Filament> pieces;
    private final List<FilamentEnd> ends;
    private final List<Map<Integer, Double>> gains;
    private final int[] partners;

    private EndLinker(List<Filament> pieces, SearchArea area, CentrelineFit fit, Workers workers) {
        this.pieces = pieces;
        this.ends = workers.map(
                2 * pieces.size(),
                (end, share) -> new FilamentEnd(
                        towards(end), pieces.get(end / 2).evidence(), fit.adapted(pieces.get(end / 2))));
        this.partners = new int[ends.size()];
        Arrays.fill(partners, -1);
        PointIndex lines = area.index(pieces, workers);
        SpatialHash<Integer> tips = new SpatialHash<>(
                ends.stream().mapToDouble(EndLinker::reach).max().orElse(1));
        for (int end = 0; end < ends.size(); end++) {
            tips.add(ends.get(end).tip.position(), end);
        }
        this.gains = workers.map(ends.size(), (end, share) -> gains(end, tips, lines));
        for (int end = 0; end < ends.size(); end++) {
            for (Map.Entry<Integer, Double> link : gains.get(end).entrySet()) {
                gains.get(link.getKey()).put(end, link.getValue());
            }
        }
    }

    static List<Filament> link(List<Filament> pieces, SearchArea area, CentrelineFit fit, Workers workers) {
        Map<Boolean, List<Filament>> byClosure =
                pieces.stream().collect(Collectors.partitioningBy(piece -> piece.closed));
        EndLinker linker = new EndLinker(byClosure.get(false), area, fit, workers);
        List<List<Integer>> groups = new ArrayList<>();
        boolean[] grouped = new boolean[linker.ends.size()];
        for (int end = 0; end < grouped.length; end++) {
            if (!grouped[end]) {
                groups.add(linker.rivals(end, grouped));
            }
        }
        workers.forEach(groups.size(), group -> linker.pair(groups.get(group)));
        List<List<Integer>> chains = linker.chains();
        List<Filament> linked = workers.map(chains.size(), (i, share) -> linker.joined(chains.get(i)));
        linked.addAll(byClosure.get(true));
        return linked;
    }

    private static double reach(FilamentEnd end) {
        return REACH * end.tip.level.sigma;
    }

    /** An end's piece, running towards it. */
    private Filament towards(int end) {
        return end % 2 == 0 ? pieces.get(end / 2).reversed() : pieces.get(end / 2);
    }

    /** By partner, the links that gain something. Each is judged once, by the end that reaches further. */
    private Map<Integer, Double> gains(int end, SpatialHash<Integer> tips, PointIndex lines) {
        FilamentEnd own = ends.get(end);
        Map<Integer, Double> byPartner = new TreeMap<>();
        tips.forEachNear(own.tip.position(), partner -> {
            FilamentEnd other = ends.get(partner);
            double coarser = own.tip.level.sigma - other.tip.level.sigma;
            boolean tooSmallARing = partner == (end ^ 1) && own.piece.size() < SMALLEST_RING * own.tip.level.sigma;
            if ((coarser > 0 || coarser == 0 && end < partner)
                    && !tooSmallARing
                    && own.tip.distanceTo(other.tip) < reach(own)) {
                byPartner.put(partner, own.gain(other, lines));
            }
        });
        byPartner.values().removeIf(gain -> !(gain > 0));
        return byPartner;
    }

    /** The ends that possible links connect with one. */
    private List<Integer> rivals(int first, boolean[] grouped) {
        List<Integer> group = new ArrayList<>();
        group.add(first);
        grouped[first] = true;
        for (int i = 0; i < group.size(); i++) {
            for (int other : gains.get(group.get(i)).keySet()) {
                if (!grouped[other]) {
                    grouped[other] = true;
                    group.add(other);
                }
            }
        }
        return group;
    }

    /** Each end is both row and column. Those that the assignment leaves in longer cycles are paired best first. */
    private void pair(List<Integer> group) {
        if (group.size() > 2 && group.size() <= LARGEST_ASSIGNMENT) {
            int[] chosen = LinearAssignment.solve(group.stream()
                    .map(end -> group.stream()
                            .mapToDouble(other -> gains.get(end).getOrDefault(other, 0.0))
                            .toArray())
                    .toArray(double[][]::new));
            for (int i = 0; i < chosen.length; i++) {
                if (chosen[i] >= 0 && chosen[chosen[i]] == i) {
                    partners[group.get(i)] = group.get(chosen[i]);
                }
            }
        }
        group.stream()
                .flatMap(end -> gains.get(end).keySet().stream().map(other -> new int[] {end, other}))
                .sorted(Comparator.comparingDouble(link -> -gains.get(link[0]).get(link[1])))
                .forEachOrdered(link -> {
                    if (partners[link[0]] < 0 && partners[link[1]] < 0) {
                        partners[link[0]] = link[1];
                        partners[link[1]] = link[0];
                    }
                });
    }

    /** For each filament, the ends at which it leaves its pieces. Rings come last, as they have no free end. */
    private List<List<Integer>> chains() {
        List<List<Integer>> chains = new ArrayList<>();
        boolean[] used = new boolean[pieces.size()];
        for (int turn = 0; turn < 2 * partners.length; turn++) {
            int first = turn % partners.length;
            if (!used[first / 2] && (partners[first] < 0 || turn >= partners.length)) {
                List<Integer> chain = new ArrayList<>();
                for (int end = first; end >= 0 && !used[end / 2]; end = partners[end ^ 1]) {
                    used[end / 2] = true;
                    chain.add(end ^ 1);
                }
                chains.add(chain);
            }
        }
        return chains;
    }

    private Filament joined(List<Integer> chain) {
        List<LinePoint> points = new ArrayList<>();
        for (int end : chain) {
            FilamentEnd leaving = ends.get(end);
            int from = partners[end ^ 1] < 0 ? 0 : ends.get(end ^ 1).inset;
            int until = leaving.piece.size() - (partners[end] < 0 ? 0 : leaving.inset);
            points.addAll(leaving.piece.points.subList(from, until));
            if (partners[end] >= 0) {
                points.addAll(leaving.bridge(ends.get(partners[end]), 1));
            }
        }
        return new Filament(points, partners[chain.get(0) ^ 1] >= 0);
    }
}
