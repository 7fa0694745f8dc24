package org.throughline.engine.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.engine.programme.DerivedRows;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.Transition;
import org.throughline.numeric.Rows;

/**
 * Takes many paths with free ends from one sweep of the programme. What follows a link is discounted, so that a long
 * track is worth no more than a few links of it, and does not lure the paths of all its neighbours.
 */
public final class DiscountedPathSearch {
    private final DynamicProgramme programme;
    private final float discount;
    private final int clearance;
    private final LinkPlane[] planes;

    /** By band and x, the best discounted value of a link that starts there. */
    private final float[][] best;

    /** By vertex and x, whether a path that was taken passes nearby. */
    private final boolean[][] taken;

    private DiscountedPathSearch(DynamicProgramme programme, double discount, int clearance) {
        this.programme = programme;
        this.discount = (float) discount;
        this.clearance = clearance;
        this.planes = new LinkPlane[programme.bands.count() + 1];
        this.best = new float[planes.length][programme.bands.width()];
        this.taken = new boolean[planes.length][programme.bands.width()];
    }

    /** The paths that sum to more than {@code least}, best first; those within {@code clearance} run together. */
    public static List<LinkPath> of(DynamicProgramme programme, double discount, double least, int clearance) {
        DiscountedPathSearch search = new DiscountedPathSearch(programme, discount, clearance);
        Deque<List<Link>> starts = search.sweep(discount * least);
        List<LinkPath> paths = new ArrayList<>();
        for (int band = 0; band < programme.bands.count(); band++) {
            boolean[] taken = search.taken[band];
            List<Link> open = starts.pop();
            open.removeIf(start -> taken[start.x]);
            for (Link start : open) {
                search.follow(band, start, least).ifPresent(paths::add);
            }
        }
        LinkPlane.release(search.planes);
        paths.sort(Comparator.comparingDouble(path -> -path.value()));
        return paths;
    }

    /** Gives each band's starts, from the top. They are picked while the band's plane is still in the cache. */
    private Deque<List<Link>> sweep(double least) {
        Deque<List<Link>> starts = new ArrayDeque<>();
        float[] zeros = new float[programme.bands.width()];
        for (int band = planes.length - 2; band >= 0; band--) {
            int upper = band;
            LinkPlane next = planes[band + 1];
            planes[band] = programme.step(band, () -> {
                ShiftRows following = next == null ? shift -> zeros : programme.following(upper, next);
                return new DerivedRows(programme.pool, (row, shift) -> discount(row, following.row(shift)), following);
            });
            for (int shift = -planes[band].maxShift(); shift <= planes[band].maxShift(); shift++) {
                Rows.max(best[band], best[band], planes[band].row(shift));
            }
            starts.push(starts(band, least));
        }
        return starts;
    }

    private void discount(float[] target, float[] values) {
        float factor = discount;
        for (int x = 0; x < target.length; x++) {
            target[x] = Math.max(0, factor * values[x]);
        }
    }

    /** The links that begin a better path than their neighbours do, best first. */
    private List<Link> starts(int band, double least) {
        List<Link> starts = new ArrayList<>();
        float[] values = best[band];
        for (int x = 0; x < values.length; x++) {
            if (values[x] > least
                    && (x == 0 || values[x] > values[x - 1])
                    && (x + 1 == values.length || values[x] >= values[x + 1])) {
                Link start = bestAt(band, x);
                if (mayGain(band, start)) {
                    starts.add(start);
                }
            }
        }
        starts.sort(Comparator.comparingDouble(link -> -link.value));
        return starts;
    }

    /** The most upright of the best links. It reads no further, as each value lies in another cache line. */
    private Link bestAt(int band, int x) {
        int shift = 0;
        while (planes[band].row(shift)[x] < best[band][x]) {
            shift = shift > 0 ? -shift : 1 - shift;
        }
        return new Link(x, shift, best[band][x]);
    }

    /** The best link after one. It reads only those whose bend leaves them a chance. */
    private Link bestAfter(int band, Link link) {
        Transition bends = programme.transition(band);
        LinkPlane plane = planes[band + 1];
        int straight = Math.max(-plane.maxShift(), Math.min(plane.maxShift(), link.shift));
        Link next = Link.NONE;
        for (int side = 1; side >= -1; side -= 2) {
            for (int shift = straight; Math.abs(shift) <= plane.maxShift(); shift += side) {
                double cost = bends.cost(link.shift, shift);
                if (best[band + 1][link.end()] - cost <= Math.max(0, next.value) && shift != straight) {
                    break;
                }
                double value = plane.row(shift)[link.end()] - cost;
                next = value > next.value ? new Link(link.end(), shift, value) : next;
            }
        }
        return next;
    }

    /** False for most links that only lead to a path, by a quick lower bound on what follows them. */
    private boolean mayGain(int band, Link link) {
        LinkPlane next = planes[band + 1];
        if (next == null) {
            return true;
        }
        Transition bends = programme.transition(band);
        double dearest = Math.max(bends.cost(link.shift, -next.maxShift()), bends.cost(link.shift, next.maxShift()));
        return link.value > discount * (best[band + 1][link.end()] - dearest);
    }

    private Optional<LinkPath> follow(int first, Link start, double least) {
        List<Link> links = new ArrayList<>();
        Link link = start;
        double sum = 0;
        double value = 0;
        int kept = 0;
        for (int band = first; link.value > 0 && !(taken[band][link.x] && taken[band + 1][link.end()]); band++) {
            links.add(link);
            Link next = planes[band + 1] == null ? Link.NONE : bestAfter(band, link);
            // A link's value is that of its plane less the cost of the bend before it.
            sum += link.value - discount * Math.max(0, next.value);
            if (sum > value) {
                value = sum;
                kept = links.size();
            }
            if (sum <= 0) {
                break;
            }
            link = next;
        }
        if (value <= least) {
            return Optional.empty();
        }
        LinkPath path = LinkPath.of(programme.bands, first, links.subList(0, kept), value);
        for (int vertex = 0; vertex <= kept; vertex++) {
            int x = (int) path.polyline().x(vertex);
            boolean[] row = taken[first + vertex];
            Arrays.fill(row, Math.max(0, x - clearance), Math.min(row.length, x + clearance + 1), true);
        }
        return Optional.of(path);
    }
}
