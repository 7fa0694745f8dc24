package org.throughline.detect;

import java.util.function.Supplier;
import org.throughline.engine.frame.InfeasibleException;

/**
 * A request that this image cannot meet: too few rows, too many links, a point outside, points that no curve joins, or
 * too little memory. The message names the cause and is fit to show to users.
 */
public final class DetectionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DetectionException(String message) {
        super(message);
    }

    /** Does some work, in which the stages' refusals become this exception. */
    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (InfeasibleException refusal) {
            throw new DetectionException(refusal.getMessage());
        }
    }
}
