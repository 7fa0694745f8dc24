package org.throughline.engine.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Supplier;

/** Enforces a condition that ties distant links together, which one sweep of the programme cannot see. */
final class BranchAndBound {
    private BranchAndBound() {}

    /**
     * The best solution within some bounds, with the condition dropped.
     *
     * @param <T> the kind of solution
     */
    interface Relaxation<T> {
        /** No solution within the bounds is better than this. */
        double value();

        /** Whether the solution meets the condition all the same. */
        boolean isValid();

        /** Narrower bounds that leave out this solution and no valid one. */
        List<Supplier<Optional<T>>> split();
    }

    /** The best valid solution, proven so unless the budget of sweeps ran out; then the best that is known. */
    static <T extends Relaxation<T>> Optional<T> best(T root, Optional<T> known, long budget) {
        Optional<T> best = known;
        PriorityQueue<T> open = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.value()));
        open.add(root);
        long spent = 0;
        while (!open.isEmpty() && beats(open.peek(), best)) {
            T node = open.poll();
            if (node.isValid()) {
                return Optional.of(node);
            }
            for (Supplier<Optional<T>> narrower : node.split()) {
                if (++spent > budget) {
                    return best;
                }
                Optional<T> child = narrower.get();
                child.ifPresent(open::add);
                best = better(best, child);
            }
        }
        return best;
    }

    /** The candidate if it is valid and better than the best so far. */
    static <T extends Relaxation<T>> Optional<T> better(Optional<T> best, Optional<T> candidate) {
        return candidate.filter(node -> node.isValid() && beats(node, best)).isPresent() ? candidate : best;
    }

    private static <T extends Relaxation<T>> boolean beats(T node, Optional<T> best) {
        return best.map(known -> node.value() > known.value()).orElse(true);
    }
}
