package org.throughline.shape;

import java.util.List;
import org.throughline.geometry.Point;
import org.throughline.option.Fields;

/** Which curves are wanted. Changed only between being copied and being shared. */
public final class Demand extends Fields.Values {
    private static final Fields<Demand, Demand> FIELDS = new Fields<>(Demand.class, same -> same, same -> same);

    /** If {@code counted}, the number wanted; otherwise a bound on those that are significant. */
    public int most;

    public boolean counted;
    public double leastSignificance;
    public double separation;
    public boolean ordered;
    public List<Point> through;
    public boolean freeEnds;
    public double minLength;
    /** Whether a curve from border to border may enter and leave through the sides. */
    public boolean mayLeave;

    /** The same for this many curves. */
    public Demand times(int count) {
        return FIELDS.changed(this, copy -> {
            copy.most = count;
            copy.counted = true;
        });
    }
}
