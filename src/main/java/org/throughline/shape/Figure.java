package org.throughline.shape;

import java.util.List;
import org.throughline.compute.Workers;
import org.throughline.frame.SourceImage;
import org.throughline.refine.ImageCurve;

/** A kind of figure that can be found in a slice. */
public interface Figure {
    /** The curves in the order of their numbers. Warnings, and the reason if there is none, go to {@code notes}. */
    List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes);

    /** What a rough search must look for to stand in for this figure. */
    Sketch sketch();

    /** The kinds of rough search. */
    enum Sketch {
        /** The curves that are asked for. */
        LINES,
        /** The same, round a centre. */
        RINGS,
        /** Two curves that turn sharply enough to part. */
        BRANCHES,
        /** Two nearly straight partial curves in either direction. */
        BORDERS
    }
}
