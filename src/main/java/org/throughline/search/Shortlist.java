package org.throughline.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.throughline.geometry.Bands;
import org.throughline.hough.LinkSums;

/**
 * The programme on the few links that their ceilings do not rule out. Following the ceilings gives a path to beat. A
 * link stays if the exact sum on the way to it and its ceiling reach that.
 */
final class Shortlist {
    /** Work is counted in pixels and bounds that are read. Beyond this share of the image, a full search is cheaper. */
    private static final double BUDGET = 0.5;
    /** What keeping a link costs besides. */
    private static final int OVERHEAD = 40;

    private static final Comparator<Entry> PREFERENCE = Comparator.<Entry>comparingDouble(entry -> -entry.value)
            .thenComparingInt(entry -> entry.band)
            .thenComparingInt(entry -> Link.rank(entry.shift))
            .thenComparingInt(entry -> entry.x);

    private final LinkSums sums;
    private final float[] lastRow;
    private final Joints joints;
    private final Bands bands;
    private final Sides sides;
    private final Ceiling[] ceilings;
    private final int last;
    private final List<Entry> starts = new ArrayList<>();
    /** By band, the links that follow others, by the x of their upper vertex. */
    private final List<Map<Integer, List<Entry>>> followers = new ArrayList<>();

    private double budget;
    private double bar;

    Shortlist(LinkSums sums, Joints joints, Sides sides, Ceiling[] ceilings) {
        this.sums = sums;
        this.lastRow = sums.lastRow();
        this.joints = joints;
        this.bands = joints.bands;
        this.sides = sides;
        this.ceilings = ceilings;
        this.last = bands.count() - 1;
        this.budget = BUDGET * bands.width() * bands.height();
    }

    /** The best path; empty if too many links stay. Rounding moves no two sums further apart than is given. */
    Optional<Route> best(double rounding) {
        Outsets outsets = new Outsets(ceilings, bands, sides);
        bar = follow(outsets.bestBand(), outsets.best()) - rounding;
        List<List<Entry>> kept = new ArrayList<>();
        List<Entry> above = Collections.emptyList();
        for (int band = 0; band <= last && budget > 0; band++) {
            above = listBand(band, above, outsets);
            kept.add(above);
        }
        if (budget <= 0) {
            return Optional.empty();
        }
        for (int band = last; band >= 0; band--) {
            kept.get(band).forEach(this::evaluate);
        }
        return Optional.of(descend(Collections.min(starts, PREFERENCE)));
    }

    /** The exact sum along the path that the ceilings favour; minus infinity if that cannot go on. */
    private double follow(int firstBand, Link start) {
        double sum = 0;
        Link link = start;
        for (int band = firstBand; link.exists(); band++) {
            sum += sums.of(band, new int[] {link.x}, new int[] {link.shift})[0];
            int x = link.end();
            if (endsAt(band, x)) {
                return sum + ending(x);
            }
            Ceiling next = ceilings[band + 1];
            link = joints.below(band)
                    .bestAfter(link, shift -> isInside(x + shift) ? next.at(x, shift) : Double.NEGATIVE_INFINITY);
        }
        return Double.NEGATIVE_INFINITY;
    }

    private List<Entry> listBand(int band, List<Entry> above, Outsets outsets) {
        Map<Integer, List<Entry>> arrivals = new HashMap<>();
        for (Entry entry : above) {
            if (!endsAt(entry.band, entry.end())) {
                arrivals.computeIfAbsent(entry.end(), x -> new ArrayList<>()).add(entry);
            }
        }
        List<Entry> entries = new ArrayList<>();
        Map<Integer, List<Entry>> byX = new HashMap<>();
        arrivals.forEach((x, leaders) -> byX.put(x, listAfter(band, x, leaders)));
        byX.values().forEach(entries::addAll);
        followers.add(byX);
        outsets.forEachReaching(band, bar, (x, shift) -> {
            starts.add(keep(band, x, shift, 0));
            entries.add(starts.get(starts.size() - 1));
            return budget > 0;
        });
        if (budget > 0) {
            measure(band, entries);
        }
        return entries;
    }

    private List<Entry> listAfter(int band, int x, List<Entry> leaders) {
        Joint joint = joints.below(band - 1);
        int from = Integer.MAX_VALUE;
        int until = Integer.MIN_VALUE;
        double most = Double.NEGATIVE_INFINITY;
        for (Entry leader : leaders) {
            from = Math.min(from, joint.first(leader.shift));
            until = Math.max(until, joint.beyond(leader.shift));
            most = Math.max(most, leader.gathered);
        }
        budget -= until - from;
        List<Entry> entries = new ArrayList<>();
        for (int shift = from; shift < until && budget > 0; shift++) {
            double needed = bar - ceilings[band].at(x, shift);
            double gathered = most >= needed && isInside(x + shift) ? mostBefore(shift, leaders, joint) : Double.NaN;
            if (gathered >= needed) {
                entries.add(keep(band, x, shift, gathered));
            }
        }
        return entries;
    }

    private double mostBefore(int shift, List<Entry> leaders, Joint joint) {
        double most = Double.NEGATIVE_INFINITY;
        for (Entry leader : leaders) {
            most = joint.allows(leader.shift, shift) ? Math.max(most, leader.gathered) : most;
        }
        budget -= leaders.size();
        return most;
    }

    private Entry keep(int band, int x, int shift, double before) {
        budget -= bands.rows(band) + OVERHEAD;
        return new Entry(band, x, shift, before);
    }

    private void evaluate(Entry entry) {
        float onward = Float.NEGATIVE_INFINITY;
        if (endsAt(entry.band, entry.end())) {
            onward = ending(entry.end());
        } else {
            Joint joint = joints.below(entry.band);
            for (Entry next : followers.get(entry.band + 1).get(entry.end())) {
                onward = joint.allows(entry.shift, next.shift) ? Math.max(onward, next.value) : onward;
            }
        }
        entry.value = onward + entry.sum;
    }

    private Route descend(Entry start) {
        List<Link> links = new ArrayList<>();
        Link link = new Link(start.x, start.shift, start.value);
        links.add(link);
        for (int band = start.band; !endsAt(band, link.end()); band++) {
            Map<Integer, Float> values = new HashMap<>();
            followers.get(band + 1).get(link.end()).forEach(next -> values.put(next.shift, next.value));
            link = joints.below(band).bestAfter(link, shift -> values.getOrDefault(shift, Float.NEGATIVE_INFINITY));
            links.add(link);
        }
        return sides.route(bands, start.band, links);
    }

    private void measure(int band, List<Entry> entries) {
        int[] xs = new int[entries.size()];
        int[] shifts = new int[xs.length];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = entries.get(i).x;
            shifts[i] = entries.get(i).shift;
        }
        float[] exact = sums.of(band, xs, shifts);
        for (int i = 0; i < xs.length; i++) {
            entries.get(i).sum = exact[i];
            entries.get(i).gathered += exact[i];
        }
    }

    private boolean isInside(int x) {
        return x >= 0 && x < bands.width();
    }

    private boolean endsAt(int band, int x) {
        return band == last || sides.isOutside(x, bands.width());
    }

    private float ending(int x) {
        return sides.isOutside(x, bands.width()) ? 0 : lastRow[x];
    }

    private static final class Entry {
        final int band;
        final int x;
        final int shift;
        float sum;
        /** The most that a path gathers up to the link's end. */
        double gathered;
        /** As the programme has it, if the link lies on a best path. */
        float value;

        Entry(int band, int x, int shift, double before) {
            this.band = band;
            this.x = x;
            this.shift = shift;
            this.gathered = before;
        }

        int end() {
            return x + shift;
        }
    }
}
