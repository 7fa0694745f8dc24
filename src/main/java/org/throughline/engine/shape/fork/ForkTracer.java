package org.throughline.engine.shape.fork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.confidence.NullModel;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.refine.BranchPoint;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.Refiner;
import org.throughline.engine.search.Fork;
import org.throughline.engine.search.SearchSpace;
import org.throughline.engine.trace.ExclusionZones;
import org.throughline.engine.trace.SequentialSearch;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;

/** Finds a fork, and gives it as two traces that share their trunk. */
final class ForkTracer {
    /** By what share of the second curve two separate curves must beat the fork. */
    private static final double CLEARLY = 0.1;

    private final SearchSpace search;
    private final Plan plan;
    private final Refiner refiner;
    private final RowImage evidence;
    private final int height;
    private boolean flipped;

    ForkTracer(SearchSpace search, Plan plan) {
        this.plan = plan;
        this.search = search;
        this.refiner = new Refiner(search, plan.refine, search.evidence.linear(), Collections.emptyList());
        this.height = search.bands.height();

        this.evidence = search.evidence.saturated().map((y, row, missing) -> {
            search.framed.region.ifPresent(region -> region.wall(y, row));
            return missing;
        });
    }

    /** The path with the left branch, then that with the right one. */
    List<FramedCurve> trace(boolean mayOpenDown, boolean mayOpenUp, List<String> notes) {
        Polyline single = search.finder
                .full(evidence, Collections.emptyList())
                .orElseThrow(() -> PlanCheck.unreachable(plan.request.through))
                .polyline();
        EvidenceStrip strip = EvidenceStrip.around(single, evidence, search.sigma);
        // Two branches on the flanks of one ridge, or a branch in noise, must be worth less than a longer trunk.
        double turn = Math.toRadians(Math.min(plan.limits.maxBend, plan.limits.maxSlope));
        double width = Math.min(
                strip.widthAtHalf(single, EvidenceStrip.reach(search.sigma)),
                2 * Math.floor(search.bands.meanRows() * Math.tan(turn)));
        int separation = (int) Math.max(1, Math.max(Math.ceil(plan.request.separation), width));
        double rowCost = Math.max(
                NullModel.in(search).rowCost(search.bands), NullModel.LEAST_HEIGHT * strip.heightQuantile(single, 0.5));
        Fork fork = eitherWay(mayOpenDown, mayOpenUp, rowCost, separation);
        List<FramedCurve> pair = separateCurves(fork.value() + 2 * rowCost * height);
        if (!pair.isEmpty()) {
            notes.add("The two curves are apart over their whole length, so there is no branch point.");
            return pair;
        }
        return refine(fork, separation);
    }

    private Fork eitherWay(boolean down, boolean up, double rowCost, int separation) {
        Optional<Fork> forward = !down ? Optional.empty() : search.finder.fork(evidence, rowCost, separation);
        Optional<Fork> backward =
                !up ? Optional.empty() : search.finder.fork(RowImages.upsideDown(evidence), rowCost, separation);
        flipped = backward.map(Fork::value).orElse(Double.NEGATIVE_INFINITY)
                > forward.map(Fork::value).orElse(Double.NEGATIVE_INFINITY);
        return (flipped ? backward : forward)
                .orElseThrow(() -> new InfeasibleException("No fork fits: its branches must be " + separation
                        + " pixels apart after one link. Raise max-bend or max-slope, or lower links or separation."));
    }

    /** Two curves that never meet, if they explain the image clearly better: the trunk ended before the image began. */
    private List<FramedCurve> separateCurves(double toBeat) {
        SequentialSearch tracer = new SequentialSearch(search, plan.request, plan.refine);
        List<FramedCurve> pair = new ArrayList<>();
        tracer.next().ifPresent(pair::add);
        tracer.next().ifPresent(pair::add);
        if (pair.size() < 2 || pair.get(0).value + (1 - CLEARLY) * pair.get(1).value <= toBeat) {
            return Collections.emptyList();
        }

        pair.sort(Comparator.comparingDouble(FramedCurve::position));
        boolean apart = IntStream.range(0, height)
                .allMatch(y -> pair.get(1).line.at(y) - pair.get(0).line.at(y) >= plan.request.separation);
        return apart ? pair : Collections.emptyList();
    }

    private List<FramedCurve> refine(Fork fork, int separation) {
        int roughRow = fork.left().polyline().row(fork.branchVertex());
        FramedCurve left = start(fork.left(), fork.branchVertex());
        FramedCurve right = start(fork.right(), fork.branchVertex());
        Polyline trunk = upright(left.polyline);
        Polyline own = upright(right.polyline);
        right.polyline = upright(own.withX(vertex -> (vertex <= fork.branchVertex() ? trunk : own).x(vertex)));
        refiner.finish(left, upright(fork.left().pixels()));
        refiner.finish(right, upright(fork.right().pixels()));
        int row = roughRow;
        if (plan.refine.centreline) {
            BranchPoint parting = new BranchPoint(upright(left.line), upright(right.line), separation, roughRow);
            left.line = upright(parting.path(-1));
            right.line = upright(parting.path(1));
            row = parting.row();
        }
        left.branchRow = OptionalInt.of(flipped ? height - 1 - row : row);
        right.branchRow = left.branchRow;

        // The weaker path answers only for its branch, so its significance is that of the fork.
        FramedCurve weaker = sum(left.polyline) < sum(right.polyline) ? left : right;
        Polyline branch = upright(upright(weaker.polyline).between(Math.min(row, height - 2), height - 1));
        FramedCurve stronger = weaker == left ? right : left;
        ExclusionZones exclusions = new ExclusionZones(search, plan.request);
        exclusions.add(stronger);
        weaker.pixels = weaker.pixels.between(branch.firstRow(), branch.lastRow());
        if (plan.refine.confidence) {
            new ConfidenceEstimator(search).assess(stronger);
            new ConfidenceEstimator(search).assess(weaker, exclusions.rowsOn(weaker.pixels, 0), exclusions::hidden);
        }
        return new ArrayList<>(Arrays.asList(left, right));
    }

    /** The two vertices of the trunk's last link stay, so that both paths keep the bending limit with one trunk. */
    private FramedCurve start(LinkPath path, int branchVertex) {
        int links = search.bands.count();
        return refiner.start(upright(path.polyline()), vertex -> {
            int fromTrunk = flipped ? links - vertex : vertex;
            return fromTrunk == branchVertex || fromTrunk == branchVertex - 1;
        });
    }

    private double sum(Polyline curve) {
        return EvidenceStrip.around(curve, evidence, search.sigma).sum(curve);
    }

    /** Turns a curve between the frame and the view in which the fork opens downwards, either way. */
    private Polyline upright(Polyline curve) {
        return flipped ? curve.upsideDown(height) : curve;
    }
}
