package org.throughline.workflow.batch.folder;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** A hidden folder in which one thread makes files, until {@link FolderWriter} commits them. */
public final class Staging {
    /** The folder that the files are meant for. */
    public final ResultFolder destination;

    private final Path folder;

    Staging(ResultFolder destination, Path folder) throws IOException {
        this.destination = destination;
        this.folder = Files.createDirectories(folder);
    }

    /** Where to make a file: a summary by its name, or one of an image's files by its suffix. */
    public Path file(String name) {
        return folder.resolve(name);
    }

    public OutputStream create(String name) throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(file(name)));
    }

    public void write(String name, String text) throws IOException {
        Files.write(file(name), text.getBytes(StandardCharsets.UTF_8));
    }

    public List<Path> files() throws IOException {
        return ResultFolder.children(folder);
    }

    public void discard() throws IOException {
        empty(folder);
    }

    /** Deletes all that is in a folder, and follows no link. */
    static void empty(Path folder) throws IOException {
        for (Path child : ResultFolder.children(folder)) {
            if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                empty(child);
            }
            Files.delete(child);
        }
    }
}
