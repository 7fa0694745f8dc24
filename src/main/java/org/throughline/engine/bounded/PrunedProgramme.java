package org.throughline.engine.bounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.Transition;
import org.throughline.geometry.Bands;

/**
 * The programme on the few links that their bounds do not rule out. A link stays if the exact sum on the way to it
 * and its bound reach a bar, which is the value of a known path.
 */
final class PrunedProgramme {
    /** What a link costs besides its pixels, in pixels. */
    private static final int OVERHEAD = 40;

    private static final Comparator<Entry> PROMISE =
            (one, other) -> Double.compare(other.gathered + other.link.value, one.gathered + one.link.value);
    private static final Comparator<Entry> PREFERENCE = Comparator.<Entry>comparingDouble(entry -> -entry.value)
            .thenComparingInt(entry -> entry.band)
            .thenComparingInt(entry -> Link.rank(entry.link.shift))
            .thenComparingInt(entry -> entry.link.x);

    private final BoundedLinks links;
    private final Bands bands;
    private final double bar;

    /** Work is counted in pixels and bounds that are read. */
    private double budget;

    private PrunedProgramme(BoundedLinks links, double bar, double budget) {
        this.links = links;
        this.bands = links.bands;
        this.bar = bar;
        this.budget = budget;
    }

    /** The best path; empty if finding it would cost more than reading this share of the image. */
    static Optional<LinkPath> best(BoundedLinks links, double bar, double share) {
        PrunedProgramme list = new PrunedProgramme(links, bar, share * links.bands.width() * links.bands.height());
        return list.sweep(
                        band -> links.startBounds.reaching(band, bar, list.budget / links.bands.rows(band)),
                        Integer.MAX_VALUE)
                .map(list::descend);
    }

    /** The value of a good path, found by keeping so many links a band; minus infinity if they all come to nothing. */
    static double guess(BoundedLinks links, int most) {
        StartBounds startBounds = links.startBounds;
        return new PrunedProgramme(links, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .sweep(band -> band == startBounds.bestBand() ? startBounds.best() : Collections.emptyList(), most)
                .map(start -> start.value)
                .orElse(Float.NEGATIVE_INFINITY);
    }

    /** Returns the first link of the best path. */
    private Optional<Entry> sweep(IntFunction<List<Link>> startBounds, int most) {
        List<Entry> all = new ArrayList<>();
        List<Entry> starts = new ArrayList<>();
        Collection<Vertex> vertices = Collections.emptyList();
        for (int band = 0; band < bands.count(); band++) {
            List<Entry> entries = new ArrayList<>();
            for (Vertex vertex : vertices) {
                listAfter(band, vertex, entries);
            }
            for (Link link : startBounds.apply(band)) {
                entries.add(keep(band, link, null, 0));
            }
            if (budget <= 0) {
                return Optional.empty();
            }
            if (entries.size() > most) {
                entries.sort(PROMISE);
                entries = entries.subList(0, most);
            }
            entries.forEach(entry -> (entry.from == null ? starts : entry.from.leaving).add(entry));
            vertices = advance(band, entries);
            all.addAll(entries);
        }
        for (int i = all.size() - 1; i >= 0; i--) {
            evaluate(all.get(i));
        }
        return starts.stream().min(PREFERENCE);
    }

    private void listAfter(int band, Vertex vertex, List<Entry> entries) {
        Transition transition = links.transitions.below(band - 1);
        UpperBounds bounds = links.allBounds[band];
        int from = Integer.MAX_VALUE;
        int until = Integer.MIN_VALUE;
        double most = Double.NEGATIVE_INFINITY;
        for (Entry entry : vertex.arriving) {
            from = Math.min(from, transition.first(entry.link.shift));
            until = Math.max(until, transition.beyond(entry.link.shift));
            most = Math.max(most, entry.gathered);
        }
        budget -= until - from;
        for (int shift = from; shift < until && budget > 0; shift++) {
            double bound = bounds.at(vertex.x, shift);
            if (most + bound >= bar && links.isInside(vertex.x + shift)) {
                double gathered = mostBefore(shift, vertex, transition);
                if (gathered + bound >= bar && gathered > Double.NEGATIVE_INFINITY) {
                    entries.add(keep(band, new Link(vertex.x, shift, bound), vertex, gathered));
                }
            }
        }
    }

    private double mostBefore(int shift, Vertex vertex, Transition transition) {
        double most = Double.NEGATIVE_INFINITY;
        for (Entry entry : vertex.arriving) {
            most = transition.allows(entry.link.shift, shift) ? Math.max(most, entry.gathered) : most;
        }
        budget -= vertex.arriving.size();
        return most;
    }

    private Entry keep(int band, Link link, Vertex from, double before) {
        budget -= bands.rows(band) + OVERHEAD;
        return new Entry(band, link, from, before);
    }

    /** Sums a band's links, and gathers them where they end. */
    private Collection<Vertex> advance(int band, List<Entry> entries) {
        List<Link> own = new ArrayList<>(entries.size());
        entries.forEach(entry -> own.add(entry.link));
        float[] sums = links.sums(band, own);
        Map<Integer, Vertex> byX = new HashMap<>();
        for (int i = 0; i < sums.length; i++) {
            Entry entry = entries.get(i);
            entry.sum = sums[i];
            entry.gathered += sums[i];
            if (!links.endsAt(band, entry.link.end())) {
                entry.next = byX.computeIfAbsent(entry.link.end(), Vertex::new);
                entry.next.arriving.add(entry);
            }
        }
        return byX.values();
    }

    private void evaluate(Entry entry) {
        float onward = Float.NEGATIVE_INFINITY;
        if (entry.next == null) {
            onward = links.ending(entry.link.end());
        } else {
            Transition transition = links.transitions.below(entry.band);
            for (Entry next : entry.next.leaving) {
                onward = transition.allows(entry.link.shift, next.link.shift) ? Math.max(onward, next.value) : onward;
            }
        }
        entry.value = onward + entry.sum;
    }

    private LinkPath descend(Entry start) {
        List<Link> path = new ArrayList<>();
        path.add(new Link(start.link.x, start.link.shift, start.value));
        for (Entry entry = start; entry.next != null; path.add(entry.link)) {
            int maxShift = bands.maxShift(entry.band + 1);
            Entry[] byShift = new Entry[2 * maxShift + 1];
            float[] values = new float[byShift.length];
            Arrays.fill(values, Float.NEGATIVE_INFINITY);
            for (Entry next : entry.next.leaving) {
                byShift[next.link.shift + maxShift] = next;
                values[next.link.shift + maxShift] = next.value;
            }
            Link best = links.transitions.below(entry.band).bestAfter(entry.link, shift -> values[shift + maxShift]);
            entry = byShift[best.shift + maxShift];
        }
        return links.sides.path(bands, start.band, path);
    }

    private static final class Vertex {
        final int x;
        final List<Entry> arriving = new ArrayList<>();
        final List<Entry> leaving = new ArrayList<>();

        Vertex(int x) {
            this.x = x;
        }
    }

    private static final class Entry {
        final int band;
        final Link link;
        /** Null where a path starts. */
        final Vertex from;
        /** Null where a path ends. */
        Vertex next;

        float sum;
        /** The most that a path gathers up to the link, and once that is summed, to its end. */
        double gathered;
        /** As the programme has it, if the link lies on a best path. */
        float value;

        Entry(int band, Link link, Vertex from, double before) {
            this.band = band;
            this.link = link;
            this.from = from;
            this.gathered = before;
        }
    }
}
