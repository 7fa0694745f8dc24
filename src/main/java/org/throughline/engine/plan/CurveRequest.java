package org.throughline.engine.plan;

import java.util.List;
import org.throughline.geometry.Point;
import org.throughline.option.Fields;

/** Which curves are wanted. Changed only between being copied and being shared. */
public final class CurveRequest extends Fields.Values {
    private static final Fields<CurveRequest, CurveRequest> FIELDS = Fields.of(CurveRequest.class);

    /** If {@code counted}, the number wanted; otherwise a bound on those that are significant. */
    public int maxCurves;

    public boolean counted;
    public double minSignificance;
    public double separation;
    public boolean ordered;
    public List<Point> through;
    public boolean freeEnds;
    public double minLength;
    /** The most rows or pixels without evidence that a curve may bridge; infinite leaves it to the evidence. */
    public double maxGap;
    /** Whether a curve from border to border may enter and leave through the sides. */
    public boolean mayLeave;
    /** What the user left to {@code auto}; the other limits are named if they hold a curve back. */
    public FreeParameters open;

    /** The same for this many curves. */
    public CurveRequest times(int count) {
        return FIELDS.changed(this, copy -> {
            copy.maxCurves = count;
            copy.counted = true;
        });
    }
}
