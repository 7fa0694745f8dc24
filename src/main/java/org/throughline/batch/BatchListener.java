package org.throughline.batch;

/** Hears how a batch goes, and can stop it. Images are named as in the tables. */
public interface BatchListener {
    /** Hears nothing and never cancels. */
    BatchListener SILENT = new BatchListener() {};

    /** Called often, and from any thread. */
    default void progress(BatchProgress progress) {}

    /** A warning about an image that was traced. */
    default void noted(String image, String note) {}

    /** An image could not be traced; the rest go on. */
    default void failed(String image, String cause) {}

    /** Polled often, and from any thread. Once it is true the batch stops, and keeps finished images for resuming. */
    default boolean isCancelled() {
        return false;
    }
}
