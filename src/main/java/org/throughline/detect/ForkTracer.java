package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Rows;
import org.throughline.compute.Tune;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Strip;
import org.throughline.search.Fork;
import org.throughline.search.Path;

/** Finds a fork, and gives it as two traces that share their trunk. */
final class ForkTracer {
    private final Search search;
    private final Raster evidence;
    private final int height;

    ForkTracer(Search search) {
        this.search = search;
        this.height = search.bands.height();
        this.evidence = search.evidence.saturated().map((y, row, missing) -> {
            search.scene
                    .region
                    .filter(region -> !region.isEmpty(y))
                    .ifPresent(region -> region.fillOutside(y, row, Rows.FORBIDDEN));
            return missing;
        });
    }

    /** The path with the left branch, then that with the right one. */
    List<Trace> trace() {
        Polyline single = search.finder
                .full(evidence)
                .orElseThrow(() -> SliceRun.unreachable(search.settings))
                .polyline();
        Strip strip = search.strip(evidence, single);
        // Two branches on the flanks of one ridge, or a branch in noise, must be worth less than a longer trunk.
        int separation = (int) Math.max(
                Math.ceil(search.settings.separation()), Tune.get("fw", 1) * strip.widthAtHalf(single, search.reach()));
        double rowCost = Math.max(
                Tune.get("fc", 1) * search.rowCost(single), Tune.get("flh", 0.25) * strip.heightQuantile(single, 0.5));
        Opening opening = search.settings.opening();
        Optional<Fork> forward =
                opening == Opening.BACKWARD ? Optional.empty() : search.finder.fork(evidence, rowCost, separation);
        Optional<Fork> backward = opening == Opening.FORWARD
                ? Optional.empty()
                : search.finder.fork(Rasters.upsideDown(evidence), rowCost, separation);
        boolean flipped = backward.isPresent()
                && (!forward.isPresent()
                        || backward.get().value() > forward.get().value());
        Fork fork = (flipped ? backward : forward)
                .orElseThrow(() -> new DetectionException("No fork fits: its branches must be " + separation
                        + " pixels apart after one link. Raise max-bend or max-slope, or lower links or separation."));
        return refine(fork, flipped);
    }

    private List<Trace> refine(Fork fork, boolean flipped) {
        int forkRow = fork.left().polyline().row(fork.branchVertex());
        int branchRow = flipped ? height - 1 - forkRow : forkRow;
        Trace left = start(fork.left(), flipped, fork.branchVertex());
        Trace right = start(fork.right(), flipped, fork.branchVertex());
        right.polyline = withTrunk(right.polyline, left.polyline, branchRow, flipped);
        Refiner refiner = new Refiner(search, Collections.emptyList());
        refiner.finish(left, upright(fork.left().pixels(), flipped));
        refiner.finish(right, upright(fork.right().pixels(), flipped));
        if (search.settings.refine() == Refinement.CENTRELINE) {
            Polyline leftLine = left.line;
            Polyline rightLine = right.line;
            Polyline trunk = leftLine.withX(y -> (leftLine.x(y) + rightLine.x(y)) / 2);
            left.line = withTrunk(leftLine.withX(y -> Math.min(leftLine.x(y), trunk.x(y))), trunk, branchRow, flipped);
            right.line =
                    withTrunk(rightLine.withX(y -> Math.max(rightLine.x(y), trunk.x(y))), trunk, branchRow, flipped);
        }
        List<Trace> traces = new ArrayList<>(Arrays.asList(left, right));
        traces.forEach(trace -> trace.branchRow = OptionalInt.of(branchRow));
        if (search.settings.confidence()) {
            judge(traces, flipped ? 0 : branchRow, flipped ? branchRow : height - 1);
        }
        return traces;
    }

    /** The two vertices of the trunk's last link stay, so that both paths keep the bending limit with one trunk. */
    private Trace start(Path path, boolean flipped, int branchVertex) {
        int links = search.bands.count();
        Trace trace = new Trace();
        new Refiner(search, Collections.emptyList()).start(trace, upright(path.polyline(), flipped), vertex -> {
            int fromTrunk = flipped ? links - vertex : vertex;
            return fromTrunk == branchVertex || fromTrunk == branchVertex - 1;
        });
        return trace;
    }

    /** The weaker path answers only for its branch, so its significance is that of the fork. */
    private void judge(List<Trace> traces, int firstBranchRow, int lastBranchRow) {
        for (Trace trace : traces) {
            trace.value = search.strip(evidence, trace.polyline).sum(trace.polyline);
        }
        List<Trace> ranked = new ArrayList<>(traces);
        ranked.sort((a, b) -> Double.compare(b.value, a.value));
        Trace weaker = ranked.get(1);
        Polyline branch = weaker.polyline.between(firstBranchRow, lastBranchRow);
        weaker.value = search.strip(evidence, branch).sum(branch);
        weaker.share = (double) branch.rowCount() / height;
        ranked.forEach(new Judge(search, ranked)::assess);
    }

    private Polyline upright(Polyline curve, boolean flipped) {
        return flipped ? curve.upsideDown(height) : curve;
    }

    private static Polyline withTrunk(Polyline path, Polyline trunk, int branchRow, boolean flipped) {
        return path.withX(vertex -> {
            int y = path.row(vertex);
            return (flipped ? y >= branchRow : y <= branchRow) ? trunk.at(y) : path.x(vertex);
        });
    }
}
