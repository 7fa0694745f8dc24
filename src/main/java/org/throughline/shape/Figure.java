package org.throughline.shape;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.throughline.compute.Workers;
import org.throughline.frame.CurveFrame;
import org.throughline.frame.SourceImage;
import org.throughline.refine.ImageCurve;

/** A kind of figure that can be found in a slice. */
public interface Figure {
    /** The curves in the order of their numbers. Warnings, and the reason if there is none, go to {@code notes}. */
    List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes);

    /**
     * The draft with its open values chosen for some slices. A figure may choose some or all of them itself, and
     * leave the rest to {@code auto}.
     */
    default Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            Freedom open,
            Workers workers,
            BiFunction<Plan, Freedom, Plan> auto) {
        return auto.apply(draft, open);
    }

    /** The view of a slice in which the figure's curves run down. */
    default CurveFrame frame(SourceImage source, Plan plan, Workers workers) {
        return Framing.frame(source, plan, workers);
    }

    /** What a rough search must look for to stand in for this figure. */
    Sketch sketch();

    /** The kinds of rough search. */
    enum Sketch {
        /** The curves that are asked for. */
        LINES,
        /** Two curves that turn sharply enough to part. */
        BRANCHES
    }
}
