package org.throughline.workflow.batch.folder;

/** A fault that stops a whole batch, such as a full disk. The message is fit to show to users. */
public final class BatchException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BatchException(String message) {
        super(message);
    }

    public BatchException(String message, Throwable cause) {
        super(message, cause);
    }
}
