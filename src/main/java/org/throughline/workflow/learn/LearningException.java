package org.throughline.workflow.learn;

/** Examples that cannot be read or learned from, or a model that cannot be written. The message is for users. */
public final class LearningException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** An exception whose message names the cause. */
    public LearningException(String message) {
        super(message);
    }
}
