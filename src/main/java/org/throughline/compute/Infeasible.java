package org.throughline.compute;

/** A request that an image cannot meet. The message names the cause and is fit to show to users. */
public final class Infeasible extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Infeasible(String message) {
        super(message);
    }
}
