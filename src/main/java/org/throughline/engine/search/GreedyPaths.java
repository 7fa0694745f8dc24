package org.throughline.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.LinkPath;
import org.throughline.numeric.Rows;

/**
 * Takes many paths with free ends from one sweep of the programme. The best comes first. Each further one ends where it
 * would run along an earlier one, and must be worth enough by what it gathered until there.
 */
public final class GreedyPaths {
    private final DynamicProgramme programme;
    private final LinkPlane[] planes;
    private final int clearance;

    /** By vertex and x, whether a path that was taken passes nearby. */
    private final boolean[][] taken;

    private GreedyPaths(DynamicProgramme programme, int clearance) {
        this.programme = programme;
        this.clearance = clearance;
        this.planes = new PartialSearch(programme, 0, programme.bands.count() - 1, 0).sweep();
        this.taken = new boolean[planes.length][programme.bands.width()];
    }

    /** The paths that are worth more than {@code least}; those within {@code clearance} pixels run together. */
    public static List<LinkPath> of(DynamicProgramme programme, double least, int clearance) {
        GreedyPaths harvest = new GreedyPaths(programme, clearance);
        List<LinkPath> paths = new ArrayList<>();
        for (Outset outset : harvest.starts(least)) {
            harvest.follow(outset, least).ifPresent(paths::add);
        }
        LinkPlane.release(harvest.planes);
        return paths;
    }

    /** The links that begin a better path than their neighbours do, best first. */
    private List<Outset> starts(double least) {
        List<Outset> starts = new ArrayList<>();
        float[] best = programme.pool.take();
        for (int band = 0; band < programme.bands.count(); band++) {
            LinkPlane plane = planes[band];
            Arrays.fill(best, Rows.FORBIDDEN);
            for (int shift = -plane.maxShift(); shift <= plane.maxShift(); shift++) {
                Rows.max(best, best, plane.row(shift));
            }
            for (int x = 0; x < best.length; x++) {
                boolean peak = (x == 0 || best[x] > best[x - 1]) && (x + 1 == best.length || best[x] >= best[x + 1]);
                if (peak && best[x] > least) {
                    starts.add(new Outset(band, Link.bestAt(plane, x)));
                }
            }
        }
        programme.pool.give(best);
        starts.sort(Comparator.comparingDouble(outset -> -outset.link.value));
        return starts;
    }

    private Optional<LinkPath> follow(Outset outset, double least) {
        List<Link> links = new ArrayList<>();
        Link link = outset.link;
        double value = 0;
        int kept = 0;
        for (int band = outset.band; !(taken[band][link.x] && taken[band + 1][link.end()]); band++) {
            links.add(link);
            Link next = planes[band + 1] == null
                    ? Link.NONE
                    : programme.transition(band).bestAfter(link, planes[band + 1]);
            double gathered = outset.link.value - Math.max(0, next.value);
            if (gathered > value) {
                value = gathered;
                kept = links.size();
            }
            if (next.value <= 0) {
                break;
            }
            link = next;
        }
        if (value <= least) {
            return Optional.empty();
        }
        LinkPath path = LinkPath.of(programme.bands, outset.band, links.subList(0, kept), value);
        for (int vertex = 0; vertex <= kept; vertex++) {
            int x = (int) path.polyline().x(vertex);
            boolean[] row = taken[outset.band + vertex];
            Arrays.fill(row, Math.max(0, x - clearance), Math.min(row.length, x + clearance + 1), true);
        }
        return Optional.of(path);
    }

    private static final class Outset {
        final int band;
        final Link link;

        Outset(int band, Link link) {
            this.band = band;
            this.link = link;
        }
    }
}
