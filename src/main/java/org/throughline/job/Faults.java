package org.throughline.job;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.throughline.detect.DetectionException;
import org.throughline.option.InvalidOptionException;

/** Turns exceptions into sentences for users. */
public final class Faults {
    public static final String MORE_MEMORY =
            "Give Java more: JAVA_OPTS=-Xmx... on the command line, " + "Edit > Options > Memory & Threads in ImageJ.";

    private Faults() {}

    /** The cause without the file's path, which the caller knows better. */
    public static String describe(Throwable fault) {
        if (fault instanceof UncheckedIOException) {
            return describe(fault.getCause());
        }
        if (fault instanceof OutOfMemoryError) {
            return "Java ran out of its " + megabytes(Runtime.getRuntime().maxMemory()) + " of memory. " + MORE_MEMORY;
        }
        if (fault instanceof FileSystemException) {
            return reason((FileSystemException) fault);
        }
        if (fault instanceof EOFException) {
            return "The file is cut short or damaged.";
        }
        boolean foreseen = fault instanceof IOException
                || fault instanceof DetectionException
                || fault instanceof JobException
                || fault instanceof InvalidOptionException;
        return foreseen && fault.getMessage() != null
                ? sentence(fault.getMessage())
                : "Throughline met an unexpected fault; please report it: " + fault;
    }

    public static String megabytes(long bytes) {
        return (long) Math.ceil(bytes / (double) (1 << 20)) + " MB";
    }

    private static String reason(FileSystemException fault) {
        if (fault instanceof NoSuchFileException) {
            return "There is no such file or folder.";
        }
        if (fault instanceof AccessDeniedException) {
            return "Permission is denied.";
        }
        if (fault instanceof FileAlreadyExistsException) {
            return "A file is in the way of the folder " + fault.getFile() + ".";
        }
        return fault.getReason() == null ? fault.toString() : sentence(fault.getReason());
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }
}
