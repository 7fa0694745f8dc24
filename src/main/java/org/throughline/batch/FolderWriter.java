package org.throughline.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.throughline.option.InvalidOptionException;

/**
 * The only writer of a result folder while it is open. Files are made in a hidden staging folder and then renamed, so
 * whenever the process dies, each visible file is whole.
 */
final class FolderWriter implements Closeable {
    final ResultFolder folder;

    private final Path staging;
    private final FileChannel lock;
    private int stagings;

    FolderWriter(ResultFolder folder) throws IOException {
        this.folder = folder;
        refuseForeignFiles();
        staging = Files.createDirectories(folder.state().resolve("staging"));
        lock = FileChannel.open(folder.state().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!tryLock()) {
            lock.close();
            throw new BatchException("Another run is writing to " + folder.root
                    + ". Wait for it, or give each run and each shard its own output folder.");
        }
    }

    static BatchException cannotWrite(ResultFolder folder, IOException fault) {
        return new BatchException(
                "Cannot write the results to " + folder.root + ": " + Faults.describe(fault)
                        + (folder.exists() ? " Finished images are kept; resume goes on from them." : ""),
                fault);
    }

    /** Forgets the last run's end, and what a killed run left staged. */
    void begin() throws IOException {
        Files.deleteIfExists(folder.runFile());
        Staging.empty(staging);
    }

    /** A place for one thread to make its files. */
    Staging newStaging() throws IOException {
        return new Staging(folder, staging.resolve(String.valueOf(++stagings)));
    }

    /**
     * Makes the staged files those of an image. The record goes first: its checksums expose files that did not follow,
     * while files without a record would never be cleared away.
     */
    void commit(ImageRecord record, Staging staged) throws IOException {
        List<Path> files = staged.files();
        record.files.clear();
        for (Path file : files) {
            record.files.put(file.getFileName().toString(), Checksum.of(file));
        }
        staged.write("record", record.toState().toString());
        // Or one image could delete the empty folder that another is moving into.
        synchronized (this) {
            remove(record.stem);
            move(staged.file("record"), folder.recordFile(record.stem));
            for (Path file : files) {
                move(file, folder.fileOf(record.stem, file.getFileName().toString()));
            }
        }
    }

    /** Makes the staged files the summaries, in place of all earlier ones, and marks the run as finished. */
    void commit(RunRecord run, Staging staged) throws IOException {
        for (Path file : staged.files()) {
            try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
                written.force(true);
            }
        }
        boolean ownSelection = Files.exists(folder.root.resolve(ResultFolder.SETTINGS))
                && folder.settingsText().contains("roi = " + ResultFolder.SELECTION);
        for (String name : ResultFolder.summaryNames()) {
            if (Files.exists(staged.file(name))) {
                move(staged.file(name), folder.root.resolve(name));
            } else if (ownSelection || !name.equals(ResultFolder.SELECTION)) {
                Files.deleteIfExists(folder.root.resolve(name));
            }
        }
        staged.write("run", run.toState().toString());
        move(staged.file("run"), folder.runFile());
    }

    /** Deletes the files that an image's record lists, and the record. */
    void remove(String stem) throws IOException {
        Optional<ImageRecord> old = folder.record(stem);
        if (old.isPresent()) {
            for (String suffix : old.get().files.keySet()) {
                deleteWithEmptyFolders(folder.fileOf(stem, suffix));
            }
            deleteWithEmptyFolders(folder.recordFile(stem));
        }
    }

    @Override
    public void close() throws IOException {
        try {
            Staging.empty(staging);
        } finally {
            lock.close();
        }
    }

    private void deleteWithEmptyFolders(Path file) throws IOException {
        Files.deleteIfExists(file);
        // The state folder always holds the lock, so this ends inside the result folder.
        for (Path parent = file.getParent(); isEmptyFolder(parent); parent = parent.getParent()) {
            Files.delete(parent);
        }
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
            return !entries.iterator().hasNext();
        }
    }

    private void refuseForeignFiles() {
        List<String> names = ResultFolder.summaryNames();
        names.add(ResultFolder.TRACES);
        for (String name : names) {
            if (!folder.exists() && Files.exists(folder.root.resolve(name))) {
                throw new InvalidOptionException("The output folder holds " + folder.root.resolve(name)
                        + ", which no run into this folder wrote. Move it, or choose another folder.");
            }
        }
    }

    private boolean tryLock() {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException noLocksHere) {
            // Some cluster file systems have none, and must work all the same.
            return true;
        }
    }

    private static void move(Path from, Path to) throws IOException {
        if (!Files.isDirectory(to.getParent())) {
            Files.createDirectories(to.getParent());
        }
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException otherDisk) {
            throw new IOException(to.getParent() + " lies on another disk than the rest of the folder.", otherDisk);
        }
    }
}
