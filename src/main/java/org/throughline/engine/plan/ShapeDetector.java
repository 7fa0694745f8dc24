package org.throughline.engine.plan;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.numeric.Workers;

/** A kind of shape that can be found in a slice. */
public interface ShapeDetector {
    /** The curves in the order of their numbers. Warnings, and the reason if there is none, go to {@code notes}. */
    List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes);

    /**
     * The draft with its open values chosen for some slices. A shape may choose some or all of them itself, and
     * leave the rest to {@code auto}.
     */
    default Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Workers workers,
            BiFunction<Plan, FreeParameters, Plan> auto) {
        return auto.apply(draft, open);
    }

    /** The view of a slice in which the shape's curves run down. */
    default CurveFrame frame(SourceImage source, Plan plan, Workers workers) {
        return FrameChooser.frame(source, plan, workers);
    }

    /** What a rough search must look for to stand in for this shape. */
    CoarseModel coarseModel();

    /** The kinds of rough search. */
    enum CoarseModel {
        /** The curves that are asked for. */
        LINES,
        /** Two curves that turn sharply enough to part. */
        BRANCHES
    }
}
