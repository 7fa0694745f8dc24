package org.throughline.option;

/** An unknown option, a bad value, or options that contradict each other. The message is fit to show to users. */
public final class InvalidOptionException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** An exception whose message names the option. */
    public InvalidOptionException(String message) {
        super(message);
    }
}
