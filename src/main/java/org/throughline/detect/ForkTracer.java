package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Rows;
import org.throughline.frame.Mask;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Parting;
import org.throughline.refine.Strip;
import org.throughline.search.Fork;
import org.throughline.search.Path;

/** Finds a fork, and gives it as two traces that share their trunk. */
final class ForkTracer {
    /** By what share of the second curve two separate curves must beat the fork. */
    private static final double CLEARLY = 0.1;

    private final Search search;
    private final Refiner refiner;
    private final Raster evidence;
    private final int height;
    private boolean flipped;

    ForkTracer(Search search) {
        this.search = search;
        this.refiner = new Refiner(search, search.evidence.linear(), Collections.emptyList());
        this.height = search.bands.height();
        Optional<Mask> region = search.scene.region;
        this.evidence = search.evidence.saturated().map((y, row, missing) -> {
            if (region.isPresent() && !region.get().isEmpty(y)) {
                region.get().fillOutside(y, row, Rows.FORBIDDEN);
            }
            return missing;
        });
    }

    /** The path with the left branch, then that with the right one. */
    List<Trace> trace(List<String> notes) {
        Polyline single = search.finder
                .full(evidence, Collections.emptyList())
                .orElseThrow(() -> SliceRun.unreachable(search.settings))
                .polyline();
        Strip strip = search.strip(evidence, single);
        // Two branches on the flanks of one ridge, or a branch in noise, must be worth less than a longer trunk.
        double turn = Math.toRadians(Math.min(search.settings.maxBend().get(), search.settings.maxSlope()));
        double width = Math.min(
                strip.widthAtHalf(single, search.reach()), 2 * Math.floor(search.bands.meanRows() * Math.tan(turn)));
        int separation = (int) Math.max(1, Math.max(Math.ceil(search.settings.separation()), width));
        double rowCost = Math.max(search.rowCost(single), Search.LEAST_HEIGHT * strip.heightQuantile(single, 0.5));
        Fork fork = eitherWay(rowCost, separation);
        List<Trace> pair = separateCurves(fork.value() + 2 * rowCost * height);
        if (!pair.isEmpty()) {
            notes.add("The two curves are apart over their whole length, so there is no branch point.");
            return pair;
        }
        return refine(fork, separation);
    }

    private Fork eitherWay(double rowCost, int separation) {
        Opening opening = search.settings.opening();
        Optional<Fork> forward =
                opening == Opening.BACKWARD ? Optional.empty() : search.finder.fork(evidence, rowCost, separation);
        Optional<Fork> backward = opening == Opening.FORWARD
                ? Optional.empty()
                : search.finder.fork(Rasters.upsideDown(evidence), rowCost, separation);
        flipped = backward.map(Fork::value).orElse(Double.NEGATIVE_INFINITY)
                > forward.map(Fork::value).orElse(Double.NEGATIVE_INFINITY);
        return (flipped ? backward : forward)
                .orElseThrow(() -> new DetectionException("No fork fits: its branches must be " + separation
                        + " pixels apart after one link. Raise max-bend or max-slope, or lower links or separation."));
    }

    /** Two curves that never meet, if they explain the image clearly better: the trunk ended before the image began. */
    private List<Trace> separateCurves(double toBeat) {
        Tracer tracer = new Tracer(search);
        List<Trace> pair = new ArrayList<>();
        tracer.next().ifPresent(pair::add);
        tracer.next().ifPresent(pair::add);
        if (pair.size() < 2 || pair.get(0).value + (1 - CLEARLY) * pair.get(1).value <= toBeat) {
            return Collections.emptyList();
        }
        assess(pair);
        pair.sort(Comparator.comparingDouble(Trace::position));
        boolean apart = IntStream.range(0, height)
                .allMatch(y -> pair.get(1).line.at(y) - pair.get(0).line.at(y) >= search.settings.separation());
        return apart ? pair : Collections.emptyList();
    }

    private List<Trace> refine(Fork fork, int separation) {
        int roughRow = fork.left().polyline().row(fork.branchVertex());
        Trace left = start(fork.left(), fork.branchVertex());
        Trace right = start(fork.right(), fork.branchVertex());
        Polyline trunk = upright(left.polyline);
        Polyline own = upright(right.polyline);
        right.polyline = upright(own.withX(vertex -> (vertex <= fork.branchVertex() ? trunk : own).x(vertex)));
        refiner.finish(left, upright(fork.left().pixels()));
        refiner.finish(right, upright(fork.right().pixels()));
        int row = roughRow;
        if (search.settings.refine() == Refinement.CENTRELINE) {
            Parting parting = new Parting(upright(left.line), upright(right.line), separation, roughRow);
            left.line = upright(parting.path(-1));
            right.line = upright(parting.path(1));
            row = parting.row();
        }
        left.branchRow = OptionalInt.of(flipped ? height - 1 - row : row);
        right.branchRow = left.branchRow;
        left.value = sum(left.polyline);
        right.value = sum(right.polyline);
        // The weaker path answers only for its branch, so its significance is that of the fork.
        Trace weaker = left.value < right.value ? left : right;
        Polyline branch = upright(upright(weaker.polyline).between(Math.min(row, height - 2), height - 1));
        Trace stronger = weaker == left ? right : left;
        Claims claims = new Claims(search);
        claims.add(stronger);
        weaker.value = search.strip(claims.without(evidence), branch).sum(branch);
        weaker.share = (double) branch.rowCount() / height;
        assess(Arrays.asList(stronger, weaker));
        return new ArrayList<>(Arrays.asList(left, right));
    }

    /** The two vertices of the trunk's last link stay, so that both paths keep the bending limit with one trunk. */
    private Trace start(Path path, int branchVertex) {
        int links = search.bands.count();
        return refiner.start(upright(path.polyline()), vertex -> {
            int fromTrunk = flipped ? links - vertex : vertex;
            return fromTrunk == branchVertex || fromTrunk == branchVertex - 1;
        });
    }

    private void assess(List<Trace> bestFirst) {
        if (search.settings.confidence()) {
            bestFirst.forEach(new Judge(search, bestFirst)::assess);
        }
    }

    private double sum(Polyline curve) {
        return search.strip(evidence, curve).sum(curve);
    }

    /** Turns a curve between the frame and the view in which the fork opens downwards, either way. */
    private Polyline upright(Polyline curve) {
        return flipped ? curve.upsideDown(height) : curve;
    }
}
