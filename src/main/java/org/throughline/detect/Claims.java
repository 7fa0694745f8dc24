package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.throughline.compute.Raster;
import org.throughline.compute.Rows;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Footprint;

/** The evidence that the curves found so far account for, and the room that they leave as layers. */
final class Claims {
    private final Search search;
    private final List<Polyline> lines = new ArrayList<>();
    private final List<Boolean> obvious = new ArrayList<>();
    private final List<Footprint> footprints = new ArrayList<>();

    Claims(Search search) {
        this.search = search;
    }

    int count() {
        return lines.size();
    }

    void add(Trace trace) {
        lines.add(trace.line);
        obvious.add(Judge.isObvious(search, trace));
        footprints.add(new Footprint(trace.strip, trace.line, search.settings.separation(), search.reach()));
    }

    /** The evidence without the curves' own: what another curve can claim as its merit. */
    Raster without(Raster evidence) {
        return discounted(evidence, 0, 0);
    }

    /**
     * The evidence with a share left of the curves' own, and of the troughs that a second derivative digs beside them,
     * which would push a close neighbour away. This places a curve well, but flatters it.
     */
    Raster shared(Raster evidence, double share) {

        return discounted(evidence, share, search.settings.feature().isCrest() ? (int) (3 * search.sigma + 2) : 0);
    }

    private Raster discounted(Raster evidence, double share, int troughs) {
        return evidence.map((y, row, missing) -> {
            for (int i = 0; i < footprints.size(); i++) {
                if (lines.get(i).covers(y)) {
                    discount(
                            row,
                            footprints.get(i).from(y),
                            footprints.get(i).until(y),
                            obvious.get(i) ? troughs : 0,
                            (float) share);
                }
            }
            return missing;
        });
    }

    /** The evidence, forbidden near the curves if they are layers. */
    Raster walled(Raster evidence) {
        if (!search.settings.ordered()) {
            return evidence;
        }
        // Wide enough that no link can step over it.
        double steepest = Math.max(1, Math.tan(Math.toRadians(search.settings.maxSlope())));
        double gap = Math.max(search.settings.separation(), 2 * steepest);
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
        double gap = Math.max(search.settings.separation(), 0.5);
        double kept = x;
        for (Polyline line : lines) {
            if (search.settings.ordered() && line.covers(y)) {
                kept = side > line.at(y) ? Math.max(kept, line.at(y) + gap) : Math.min(kept, line.at(y) - gap);
            }
        }
        return kept;
    }

    private static void discount(float[] row, int from, int until, int troughs, float share) {
        for (int x = Math.max(0, from - troughs); x < Math.min(row.length, until + troughs); x++) {
            if (row[x] < 0 || x >= from && x < until) {
                row[x] *= share;
            }
        }
    }
}
