package org.throughline.shape.stack;

import java.util.function.ObjIntConsumer;
import org.throughline.compute.Workers;
import org.throughline.frame.SourceImage;

/** Work on every slice of a stack, several at a time. */
public interface Passes {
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
