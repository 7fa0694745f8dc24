package org.throughline.workflow.batch;

/** Hears how a batch goes, and can stop it. Images are named as in the tables. Calls come from any thread. */
public interface BatchListener {
    /** Hears nothing and never cancels. */
    BatchListener SILENT = new BatchListener() {};

    /** Called often. */
    default void progress(BatchProgress progress) {}

    /** A warning about an image that was traced. Warnings and failures come singly, in the tables' order. */
    default void noted(String image, String note) {}

    /** An image could not be traced; the rest go on. */
    default void failed(String image, String cause) {}

    /** Polled often. Once it is true the batch stops, and keeps finished images for resuming. */
    default boolean isCancelled() {
        return false;
    }
}
