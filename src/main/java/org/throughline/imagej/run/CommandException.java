package org.throughline.imagej.run;

/** ImageJ is in no state to run a command, or the command could not finish. The message is fit to show to users. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A refusal that names its cause. */
    public CommandException(String message) {
        super(message);
    }
}
