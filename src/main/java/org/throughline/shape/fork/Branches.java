package org.throughline.shape.fork;

import java.util.List;
import org.throughline.compute.Workers;
import org.throughline.frame.FramedImage;
import org.throughline.refine.FramedCurve;
import org.throughline.shape.Plan;
import org.throughline.shape.line.Lines;

/** A trunk with two branches, given as two curves that share the trunk. */
public final class Branches extends Lines {
    private final boolean mayOpenDown;
    private final boolean mayOpenUp;

    public Branches(boolean mayOpenDown, boolean mayOpenUp) {
        super(Sketch.BRANCHES);
        this.mayOpenDown = mayOpenDown;
        this.mayOpenUp = mayOpenUp;
    }

    @Override
    protected List<FramedCurve> trace(FramedImage scene, Plan plan, Workers workers, List<String> notes) {
        return new ForkFinder(plan.field(scene, workers), plan).trace(mayOpenDown, mayOpenUp, notes);
    }
}
