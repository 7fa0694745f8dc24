package org.throughline.engine.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.Transition;
import org.throughline.numeric.Rows;

/**
 * Finds the best path in an image whose last row is its first: it ends where it starts, and the bending limit holds
 * there too. The first link is confined to a box and repeated after the last; boxes are split until both agree.
 */
public final class ClosedSearch {
    private static final long LEAST_SWEEPS = 24;
    private static final long PIXEL_BUDGET = 20_000_000;

    private final DynamicProgramme programme;
    private final int last;

    private ClosedSearch(DynamicProgramme programme) {
        this.programme = programme;
        this.last = programme.bands.count() - 1;
    }

    /** The best closed path; empty if none was found. The image's last row does not count. */
    public static Optional<LinkPath> best(DynamicProgramme programme) {
        ClosedSearch search = new ClosedSearch(programme);
        int maxShift = programme.bands.maxShift(0);
        long budget = Math.max(LEAST_SWEEPS, PIXEL_BUDGET / programme.bands.width() / programme.bands.height());
        return search.solve(0, programme.bands.width() - 1, -maxShift, maxShift)
                .flatMap(root -> BranchAndBound.best(root, root.closedGuess(), budget))
                .map(loop -> LinkPath.of(programme.bands, 0, loop.links, loop.value()));
    }

    private Optional<Loop> solve(int left, int right, int minShift, int maxShift) {
        LinkPlane[] planes = new LinkPlane[last + 2];
        LinkPlane repeat = new LinkPlane(programme.pool, programme.bands.maxShift(0));
        for (int shift = -repeat.maxShift(); shift <= repeat.maxShift(); shift++) {
            Arrays.fill(repeat.row(shift), 0);
        }
        Box box = new Box(left, right, minShift, maxShift);
        box.confine(repeat);
        planes[last + 1] = repeat;
        for (int i = last; i >= 0; i--) {
            int band = i;
            planes[band] = programme.step(band, () -> programme.following(band, planes[band + 1]));
        }
        box.confine(planes[0]);
        Link start = Link.bestOf(planes[0]);
        Optional<Loop> loop = Optional.empty();
        if (start.exists()) {
            List<Link> links = programme.backtrack(start, 0, planes);
            loop = Optional.of(new Loop(box, links, programme.transition(last).bestAfter(links.get(last), repeat)));
        }
        LinkPlane.release(planes);
        return loop;
    }

    private static final class Box {
        final int left;
        final int right;
        final int minShift;
        final int maxShift;

        Box(int left, int right, int minShift, int maxShift) {
            this.left = left;
            this.right = right;
            this.minShift = minShift;
            this.maxShift = maxShift;
        }

        void confine(LinkPlane plane) {
            for (int shift = -plane.maxShift(); shift <= plane.maxShift(); shift++) {
                Rows.confine(plane.row(shift), left, shift >= minShift && shift <= maxShift ? right : -1);
            }
        }
    }

    private final class Loop implements BranchAndBound.Relaxation<Loop> {
        final Box box;
        final List<Link> links;
        final Link start;
        final Link repeat;

        Loop(Box box, List<Link> links, Link repeat) {
            this.box = box;
            this.links = links;
            this.start = links.get(0);
            this.repeat = repeat;
        }

        @Override
        public double value() {
            return start.value;
        }

        @Override
        public boolean isValid() {
            Transition seam = programme.transition(last);
            int arrival = links.get(last).shift;
            return repeat.x == start.x && seam.cost(arrival, start.shift) <= seam.cost(arrival, repeat.shift);
        }

        @Override
        public List<Supplier<Optional<Loop>>> split() {
            if (start.x != repeat.x) {
                int cut = Math.floorDiv(start.x + repeat.x, 2);
                return Arrays.asList(
                        () -> solve(box.left, cut, box.minShift, box.maxShift),
                        () -> solve(cut + 1, box.right, box.minShift, box.maxShift));
            }
            int cut = Math.floorDiv(start.shift + repeat.shift, 2);
            return Arrays.asList(
                    () -> solve(box.left, box.right, box.minShift, cut),
                    () -> solve(box.left, box.right, cut + 1, box.maxShift));
        }

        /** A box of one link always closes. The upright one does even if no bend is allowed. */
        Optional<Loop> closedGuess() {
            Optional<Loop> best = Optional.empty();
            for (Link link : Arrays.asList(start, repeat, new Link(start.x, 0, 0))) {
                best = isValid() ? best : BranchAndBound.better(best, solve(link.x, link.x, link.shift, link.shift));
            }
            return best;
        }
    }
}
