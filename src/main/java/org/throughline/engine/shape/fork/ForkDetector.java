package org.throughline.engine.shape.fork;

import java.util.List;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.trace.LineDetector;
import org.throughline.numeric.Workers;

/** A trunk with two branches, given as two curves that share the trunk. */
public final class ForkDetector extends LineDetector {
    private final boolean mayOpenDown;
    private final boolean mayOpenUp;

    public ForkDetector(boolean mayOpenDown, boolean mayOpenUp) {
        super(CoarseModel.BRANCHES);
        this.mayOpenDown = mayOpenDown;
        this.mayOpenUp = mayOpenUp;
    }

    @Override
    protected List<FramedCurve> trace(FramedImage framed, Plan plan, Workers workers, List<String> notes) {
        return new ForkTracer(plan.searchSpace(framed, workers), plan).trace(mayOpenDown, mayOpenUp, notes);
    }
}
