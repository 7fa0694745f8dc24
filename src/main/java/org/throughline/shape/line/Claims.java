package org.throughline.shape.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.throughline.compute.RowImage;
import org.throughline.compute.Rows;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Footprint;
import org.throughline.refine.FramedCurve;
import org.throughline.refine.Strip;
import org.throughline.search.SearchField;
import org.throughline.shape.Demand;

/** The evidence that the curves found so far account for, and the room that they leave as layers. */
public final class Claims {
    /** No curve in noise is this many deviations high on average, however flexible. */
    private static final double OBVIOUS = 2.5;

    private final SearchField search;
    private final Demand demand;
    private final List<Polyline> lines = new ArrayList<>();
    private final List<Boolean> obvious = new ArrayList<>();
    private final List<Footprint> footprints = new ArrayList<>();

    public Claims(SearchField search, Demand demand) {
        this.demand = demand;
        this.search = search;
    }

    int count() {
        return lines.size();
    }

    public void add(FramedCurve trace) {
        lines.add(trace.line);
        obvious.add(trace.strip.heightQuantile(trace.polyline, 0.5) > OBVIOUS * trace.grain.perRow());
        footprints.add(new Footprint(trace.strip, trace.line, demand.separation, Strip.reach(search.sigma)));
    }

    /** The rows in which some pixels lie on the curves so far. */
    public IntPredicate rowsOn(Polyline pixels) {
        List<Footprint> earlier = new ArrayList<>(footprints);
        return y -> earlier.stream().anyMatch(footprint -> footprint.contains(pixels.at(y), y));
    }

    /** The evidence without the curves' own: what another curve can claim as its merit. */
    public RowImage without(RowImage evidence) {
        return discounted(evidence, 0, 0);
    }

    /**
     * The evidence with a share left of the curves' own, and of the troughs that a second derivative digs beside them,
     * which would push a close neighbour away. This places a curve well, but flatters it.
     */
    RowImage shared(RowImage evidence, double share) {

        return discounted(evidence, share, search.response.isCrest() ? (int) (3 * search.sigma + 2) : 0);
    }

    private RowImage discounted(RowImage evidence, double share, int troughs) {
        RowImage left = evidence;
        for (int i = 0; i < footprints.size(); i++) {
            left = footprints.get(i).changed(left, obvious.get(i) ? troughs : 0, value -> value * (float) share);
        }
        return left;
    }

    /** The evidence, forbidden near the curves if they are layers. */
    RowImage walled(RowImage evidence) {
        if (!demand.ordered) {
            return evidence;
        }
        // Wide enough that no link can step over it.
        double steepest = Math.max(1, Math.tan(Math.toRadians(search.bands.maxSlope())));
        double gap = Math.max(demand.separation, 2 * steepest);
        return evidence.map((y, row, missing) -> {
            for (Polyline line : lines) {
                int from = (int) Math.max(0, Math.floor(line.at(y) - gap) + 1);
                int until = (int) Math.min(row.length, Math.ceil(line.at(y) + gap));
                if (line.covers(y) && from < until) {
                    Arrays.fill(row, from, until, Rows.FORBIDDEN);
                }
            }
            return missing;
        });
    }

    /** An x in a row, moved back if it is too near a layer, to the side on which another x lies. */
    double keptApart(double x, int y, double side) {
        double gap = Math.max(demand.separation, 0.5);
        double kept = x;
        for (Polyline line : lines) {
            if (demand.ordered && line.covers(y)) {
                kept = side > line.at(y) ? Math.max(kept, line.at(y) + gap) : Math.min(kept, line.at(y) - gap);
            }
        }
        return kept;
    }
}
