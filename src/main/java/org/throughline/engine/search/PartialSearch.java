package org.throughline.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.engine.programme.DerivedRows;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.LinkPath;
import org.throughline.numeric.Rows;

/**
 * Finds the best path that starts and ends at any band border. The image must make rows without a curve negative, or
 * the longest path wins. A path sums the rows of its bands, so the image's last row never counts.
 */
public final class PartialSearch {
    private final DynamicProgramme programme;
    private final int count;
    private final int margin;
    private final int latestStart;
    private final int earliestEnd;
    private final float[] zeros;

    /**
     * Prepares a search.
     *
     * @param margin columns on either side that only a path's two end vertices may use, to leave through a side
     * @param latestStart the last band in which a path may start
     * @param earliestEnd the first band in which a path may end
     */
    public PartialSearch(DynamicProgramme programme, int margin, int latestStart, int earliestEnd) {
        this.programme = programme;
        this.count = programme.bands.count();
        this.margin = margin;
        this.latestStart = latestStart;
        this.earliestEnd = earliestEnd;
        this.zeros = new float[programme.bands.width()];
    }

    /** The best path of at least this many links, with the margin taken off its x; empty if none is allowed. */
    public Optional<LinkPath> best(int minLinks) {
        LinkPlane[] free = sweep();
        Start start = new Start();
        for (int band = 0; band <= latestStart; band++) {
            start.consider(band, free[band]);
        }
        List<Link> links = follow(start, free, 1);
        if (!links.isEmpty() && links.size() < minLinks) {
            // Only now is it worth counting links, which costs a sweep for each.
            start = bestStart(free, minLinks);
            links = followAtLeast(start, free, minLinks);
        }
        LinkPlane.release(free);
        if (links.isEmpty()) {
            return Optional.empty();
        }
        LinkPath path = LinkPath.of(programme.bands, start.band, links, start.link.value);
        return Optional.of(path.movedBy(-margin));
    }

    /** By band, the value of the best path that begins with each link; null after the last band. */
    LinkPlane[] sweep() {
        LinkPlane[] free = new LinkPlane[count + 1];
        for (int band = count - 1; band >= 0; band--) {
            free[band] = step(band, free[band + 1], band >= earliestEnd);
        }
        return free;
    }

    private Start bestStart(LinkPlane[] free, int minLinks) {
        LinkPlane[] shorter = free;
        for (int links = 2; links <= minLinks; links++) {
            LinkPlane[] longer = new LinkPlane[count + 1];
            for (int band = 0; band + links <= count; band++) {
                longer[band] = step(band, shorter[band + 1], false);
            }
            if (shorter != free) {
                LinkPlane.release(shorter);
            }
            shorter = longer;
        }
        Start start = new Start();
        for (int band = 0; band <= Math.min(latestStart, count - minLinks); band++) {
            start.consider(band, shorter[band]);
        }
        LinkPlane.release(shorter);
        return start;
    }

    private List<Link> followAtLeast(Start start, LinkPlane[] free, int minLinks) {
        if (!start.link.exists()) {
            return new ArrayList<>();
        }
        LinkPlane[] planes = free.clone();
        int firstFree = start.band + minLinks - 1;
        for (int band = firstFree - 1; band > start.band; band--) {
            planes[band] = step(band, planes[band + 1], false);
        }
        List<Link> links = follow(start, planes, minLinks);
        LinkPlane.release(Arrays.copyOfRange(planes, start.band + 1, firstFree));
        return links;
    }

    private List<Link> follow(Start start, LinkPlane[] planes, int minLinks) {
        List<Link> links = new ArrayList<>();
        Link link = start.link;
        for (int band = start.band; link.exists(); band++) {
            links.add(link);
            boolean inside = link.end() >= margin && link.end() < zeros.length - margin;
            link = inside && band + 1 < count
                    ? programme.transition(band).bestAfter(link, planes[band + 1])
                    : Link.NONE;
            if (links.size() >= minLinks && band >= earliestEnd && link.value <= 0) {
                break;
            }
        }
        return links;
    }

    private LinkPlane step(int band, LinkPlane next, boolean mayEnd) {
        if (next == null) {
            return programme.step(band, () -> shift -> zeros);
        }
        return programme.step(band, () -> {
            ShiftRows following = programme.following(band, next);
            return new DerivedRows(
                    programme.pool,
                    (target, shift) -> {
                        following.copyTo(target, shift);
                        Rows.confine(target, margin, target.length - 1 - margin);
                        if (mayEnd) {
                            Rows.max(target, target, zeros);
                        }
                    },
                    following);
        });
    }

    private static final class Start {
        int band;
        Link link = Link.NONE;

        void consider(int otherBand, LinkPlane plane) {
            Link other = Link.bestOf(plane);
            if (other.value > link.value) {
                band = otherBand;
                link = other;
            }
        }
    }
}
