package org.throughline.engine.plan;

import java.util.function.ObjIntConsumer;
import org.throughline.engine.frame.SourceImage;
import org.throughline.numeric.Workers;

/** Work on every slice of a stack, several at a time. */
public interface StackPasses {
    /** The number of slices. */
    int count();

    /** Reads the slice with an index from 0. */
    SourceImage source(int index);

    /** Hands over the results in order, while the progress goes {@code from} one share {@code to} another. */
    <T> void pass(SliceWork<T> work, ObjIntConsumer<T> results, double from, double to);

    /** The work on one slice. */
    @FunctionalInterface
    interface SliceWork<T> {
        T apply(int index, SourceImage source, Workers workers);
    }
}
