package org.throughline.job;

/** An image or a selection that does not suit the settings. The message is fit to show to users. */
public final class JobException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A failure that names its cause. */
    public JobException(String message) {
        super(message);
    }
}
