package org.throughline.engine.frame;

/** A request that an image cannot meet. The message names the cause and is fit to show to users. */
public final class InfeasibleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InfeasibleException(String message) {
        super(message);
    }
}
