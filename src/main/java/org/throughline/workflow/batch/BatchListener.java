package org.throughline.workflow.batch;

/** Hears how a batch goes, and can stop it. Images are named as in the tables. Calls come from any thread. */
public interface BatchListener {
    /** Hears nothing and never cancels. */
    BatchListener SILENT = new BatchListener() {};

    /** Called often. */
    default void progress(BatchProgress progress) {}

    /** At the end, each note once and the warnings last. {@code images} is a name, or a count such as "17 images". */
    default void noted(String images, String note) {}

    /** An image could not be traced; the rest go on. Failures come singly, in the tables' order. */
    default void failed(String image, String cause) {}

    /** Polled often. Once it is true the batch stops, and keeps finished images for resuming. */
    default boolean isCancelled() {
        return false;
    }
}
