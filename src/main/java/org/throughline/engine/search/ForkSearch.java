package org.throughline.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.engine.programme.DerivedRows;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.FullSearch;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.Transition;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Rows;

/**
 * Finds the best trunk from the first row with two branches to the last, a least distance apart at all their vertices.
 *
 * <p>Given a divider that the branches stay on either side of, one sweep finds the best fork. The divider starts along
 * the best single path and moves to midway between the branches while that helps. Branch and bound over the divider
 * then proves or improves the result, as far as a fixed amount of work allows: to the end on small images.
 */
public final class ForkSearch {
    private static final long PIXEL_BUDGET = 2_000_000;
    private static final int MOST_MOVES = 4;

    private final DynamicProgramme programme;
    private final int count;
    private final int separation;

    private ForkSearch(DynamicProgramme programme, int separation) {
        this.programme = programme;
        this.count = programme.bands.count();
        this.separation = separation;
    }

    /** The best fork with branches at least {@code separation} apart, which is 1 or more; empty if none was found. */
    public static Optional<Fork> best(DynamicProgramme programme, int separation) {
        ForkSearch search = new ForkSearch(programme, separation);
        int width = programme.bands.width();
        Optional<Divided> known =
                FullSearch.best(programme).map(LinkPath::polyline).flatMap(search::beside);
        long budget = PIXEL_BUDGET / width / programme.bands.height();
        return search.solve(search.byVertex(vertex -> width), search.byVertex(vertex -> 0))
                .flatMap(root -> BranchAndBound.best(root, known, budget))
                .map(divided -> divided.fork);
    }

    private Optional<Divided> beside(Polyline single) {
        Optional<Divided> best = Optional.empty();
        for (int side = 0; side <= 2; side++) {
            int gap = side * separation / 2;
            Optional<Divided> found = divide(vertex -> (int) single.x(vertex) - gap);
            for (int move = 0; found.isPresent() && move < MOST_MOVES; move++) {
                Optional<Divided> moved = BranchAndBound.better(found, found.flatMap(fork -> divide(fork::midway)));
                if (moved.equals(found)) {
                    break;
                }
                found = moved;
            }
            best = BranchAndBound.better(best, found);
        }
        return best;
    }

    private Optional<Divided> divide(IntUnaryOperator leftLimit) {
        return solve(byVertex(leftLimit), byVertex(vertex -> leftLimit.applyAsInt(vertex) + separation));
    }

    private int[] byVertex(IntUnaryOperator value) {
        int[] values = new int[count + 1];
        Arrays.setAll(values, value);
        return values;
    }

    /** The best fork whose left branch is at most, and whose right branch at least, at these x. */
    private Optional<Divided> solve(int[] leftLimit, int[] rightLimit) {
        LinkPlane[] left = new LinkPlane[count + 1];
        LinkPlane[] right = new LinkPlane[count + 1];
        LinkPlane[] trunk = new LinkPlane[count + 1];
        for (int i = count - 1; i > 0; i--) {
            int band = i;
            left[band] = programme.step(band, () -> confined(band, left[band + 1], 0, leftLimit[band + 1]));
            right[band] = programme.step(
                    band, () -> confined(band, right[band + 1], rightLimit[band + 1], programme.bands.width()));
            trunk[band - 1] =
                    programme.step(band - 1, () -> partOrGoOn(band - 1, left[band], right[band], trunk[band]));
        }
        Link start = Link.bestOf(trunk[0]);
        Optional<Divided> found = start.exists()
                ? Optional.of(new Divided(follow(start, trunk, left, right), leftLimit, rightLimit))
                : Optional.empty();
        LinkPlane.release(left);
        LinkPlane.release(right);
        LinkPlane.release(trunk);
        return found;
    }

    private ShiftRows confined(int band, LinkPlane next, int from, int to) {
        ShiftRows following = programme.following(band, next);
        return new DerivedRows(
                programme.pool,
                (target, shift) -> {
                    following.copyTo(target, shift);
                    Rows.confine(target, from, to);
                },
                following);
    }

    private ShiftRows partOrGoOn(int band, LinkPlane left, LinkPlane right, LinkPlane trunk) {
        ShiftRows toLeft = programme.following(band, left);
        ShiftRows toRight = programme.following(band, right);
        ShiftRows parted = new DerivedRows(
                programme.pool,
                (target, shift) -> Rows.sum(target, toLeft.row(shift), toRight.row(shift)),
                toLeft,
                toRight);
        if (trunk == null) {
            return parted;
        }
        ShiftRows goingOn = programme.following(band, trunk);
        return new DerivedRows(
                programme.pool,
                (target, shift) -> Rows.max(target, parted.row(shift), goingOn.row(shift)),
                parted,
                goingOn);
    }

    private Fork follow(Link start, LinkPlane[] trunk, LinkPlane[] left, LinkPlane[] right) {
        List<Link> shared = new ArrayList<>();
        Link link = start;
        for (int band = 1; ; band++) {
            shared.add(link);
            Transition transition = programme.transition(band - 1);
            Link toLeft = transition.bestAfter(link, left[band]);
            Link toRight = transition.bestAfter(link, right[band]);
            link = trunk[band] == null ? Link.NONE : transition.bestAfter(link, trunk[band]);
            if (toLeft.value + toRight.value > link.value) {
                return new Fork(path(shared, toLeft, left), path(shared, toRight, right), band);
            }
        }
    }

    private LinkPath path(List<Link> shared, Link branch, LinkPlane[] planes) {
        List<Link> links = new ArrayList<>(shared);
        links.addAll(programme.backtrack(branch, shared.size(), planes));
        return LinkPath.of(programme.bands, 0, links, shared.get(0).value);
    }

    private final class Divided implements BranchAndBound.Relaxation<Divided> {
        final Fork fork;
        final int[] leftLimit;
        final int[] rightLimit;

        Divided(Fork fork, int[] leftLimit, int[] rightLimit) {
            this.fork = fork;
            this.leftLimit = leftLimit;
            this.rightLimit = rightLimit;
        }

        @Override
        public double value() {
            return fork.value();
        }

        @Override
        public boolean isValid() {
            return gap(narrowest()) >= separation;
        }

        @Override
        public List<Supplier<Optional<Divided>>> split() {
            int vertex = narrowest();
            // Apart, the left branch is left of the cut, or else the right one is a separation beyond it.
            int cut = Math.max(midway(vertex), (int) fork.right().polyline().x(vertex) - separation + 1);
            int[] furtherLeft = leftLimit.clone();
            int[] furtherRight = rightLimit.clone();
            furtherLeft[vertex] = cut - 1;
            furtherRight[vertex] = cut + separation;
            return Arrays.asList(() -> solve(furtherLeft, rightLimit), () -> solve(leftLimit, furtherRight));
        }

        /** The limit for the left branch that leaves both branches the same room. */
        int midway(int vertex) {
            return (int) fork.left().polyline().x(vertex) + Math.floorDiv(gap(vertex) - separation, 2);
        }

        private int narrowest() {
            int narrowest = count;
            for (int vertex = count; vertex > fork.branchVertex(); vertex--) {
                narrowest = gap(vertex) < gap(narrowest) ? vertex : narrowest;
            }
            return narrowest;
        }

        private int gap(int vertex) {
            return (int)
                    (fork.right().polyline().x(vertex) - fork.left().polyline().x(vertex));
        }
    }
}
