package org.throughline.workflow.io;

import java.io.IOException;

/** A file that may well be sound, but of a kind that a reader does not know or would misread. */
public final class UnsupportedImageException extends IOException {
    private static final long serialVersionUID = 1L;

    /** An exception whose message is a sentence that names what is not supported. */
    public UnsupportedImageException(String cause) {
        super(cause);
    }
}
