package org.throughline.engine.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.throughline.engine.plan.CurveRequest;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.refine.Footprint;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.search.SearchCache;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;

/** The evidence that the curves found so far account for, and the room that they leave as layers. */
public final class ExclusionZones {
    /** No curve in noise is this many deviations high on average, however flexible. */
    private static final double OBVIOUS = 2.5;

    /** Knows how the evidence {@link #without} the curves changes. */
    final SearchCache cache = new SearchCache();

    private final SearchSpace search;
    private final CurveRequest request;
    private final List<Polyline> lines = new ArrayList<>();
    // By row: the pixels of the curves, and those that clear ones have a part in, their troughs included.
    private final BitSet[] claimed;
    private final BitSet[] reached;

    public ExclusionZones(SearchSpace search, CurveRequest request) {
        this.request = request;
        this.search = search;
        this.claimed = new BitSet[search.bands.height()];
        this.reached = new BitSet[claimed.length];
        Arrays.setAll(claimed, y -> new BitSet());
        Arrays.setAll(reached, y -> new BitSet());
    }

    int count() {
        return lines.size();
    }

    public void add(FramedCurve trace) {
        lines.add(trace.line);
        int width = search.bands.width();
        Footprint footprint =
                new Footprint(trace.strip, trace.line, request.separation, EvidenceStrip.reach(search.sigma));
        footprint.mark((y, from, until) -> claimed[y].set(from, until), 0, width);
        footprint.mark(cache::change, 0, width);
        if (trace.strip.heightQuantile(trace.polyline, 0.5) > OBVIOUS * trace.noise.perRow()) {
            int troughs = search.response.isCrest() ? (int) (3 * search.sigma + 2) : 0;
            footprint.mark((y, from, until) -> reached[y].set(from, until), troughs, width);
        }
    }

    /** The rows in which some pixels lie on the curves so far, or no further than {@code slack} from them. */
    public BitSet rowsOn(Polyline pixels, int slack) {
        BitSet rows = new BitSet();
        for (int y = pixels.firstRow(); y <= pixels.lastRow(); y++) {
            int x = (int) Math.round(pixels.at(y));
            int next = claimed[y].nextSetBit(Math.max(0, x - slack));
            rows.set(y, next >= 0 && next <= x + slack);
        }
        return rows;
    }

    /** The evidence with the clear curves missing. */
    public RowImage hidden(RowImage evidence) {
        if (Arrays.stream(reached).allMatch(BitSet::isEmpty)) {
            return evidence;
        }
        return evidence.mapParts((y, row, from, until, missing) -> {
            for (int x = reached[y].nextSetBit(from); x >= 0 && x < until; x = reached[y].nextSetBit(x + 1)) {
                row[x] = Float.NaN;
            }
            return true;
        });
    }

    /** The evidence without the curves' own: what another curve can claim as its merit. */
    RowImage without(RowImage evidence) {
        return discounted(evidence, 0, false);
    }

    /**
     * The evidence with a share left of the curves' own, and of the troughs that a second derivative digs beside them,
     * which would push a close neighbour away. This places a curve well, but flatters it.
     */
    RowImage shared(RowImage evidence, double share) {
        return discounted(evidence, (float) share, true);
    }

    private RowImage discounted(RowImage evidence, float share, boolean withTroughs) {
        return evidence.mapParts((y, row, left, right, missing) -> {
            BitSet own = claimed[y];
            for (int from = own.nextSetBit(left); from >= 0 && from < right; from = own.nextSetBit(from)) {
                for (int until = own.nextClearBit(from); from < until; from++) {
                    row[from] *= share;
                }
            }
            for (int x = withTroughs ? reached[y].nextSetBit(left) : -1;
                    x >= 0 && x < right;
                    x = reached[y].nextSetBit(x + 1)) {
                row[x] *= row[x] < 0 && !own.get(x) ? share : 1;
            }
            return missing;
        });
    }

    /** The evidence, forbidden near the curves if they are layers. */
    RowImage walled(RowImage evidence) {
        if (!request.ordered) {
            return evidence;
        }
        // Wide enough that no link can step over it.
        double steepest = Math.max(1, Math.tan(Math.toRadians(search.bands.maxSlope())));
        double gap = Math.max(request.separation, 2 * steepest);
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
        double gap = Math.max(request.separation, 0.5);
        double kept = x;
        for (Polyline line : lines) {
            if (request.ordered && line.covers(y)) {
                kept = side > line.at(y) ? Math.max(kept, line.at(y) + gap) : Math.min(kept, line.at(y) - gap);
            }
        }
        return kept;
    }
}
