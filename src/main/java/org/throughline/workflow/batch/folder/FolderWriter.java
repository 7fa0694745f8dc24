package org.throughline.workflow.batch.folder;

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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.throughline.job.Faults;
import org.throughline.option.InvalidOptionException;

/**
 * The only writer of a result folder while it is open. Files are made in a hidden staging folder and then renamed, so
 * whenever the process dies, each visible file is whole.
 */
public final class FolderWriter implements Closeable {
    public final ResultFolder folder;

    private final Path staging;
    private final FileChannel lock;

    /** Images move in side by side, but none while a folder is deleted that it may be moving into. */
    private final ReadWriteLock folders = new ReentrantReadWriteLock();

    private int stagings;

    public FolderWriter(ResultFolder folder) throws IOException {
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

    public static BatchException cannotWrite(ResultFolder folder, IOException fault) {
        return new BatchException(
                "Cannot write the results to " + folder.root + ": " + Faults.describe(fault)
                        + (folder.exists() ? " Finished images are kept; resume goes on from them." : ""),
                fault);
    }

    /** Forgets the last run's end, and what a killed run left staged. */
    public void begin() throws IOException {
        Files.deleteIfExists(folder.runFile());
        Staging.empty(staging);
    }

    /** A place for one thread to make its files. */
    public Staging newStaging() throws IOException {
        return new Staging(folder, staging.resolve(String.valueOf(++stagings)));
    }

    /**
     * Makes the staged files those of an image. The record goes first: its checksums expose files that did not follow,
     * while files without a record would never be cleared away.
     */
    public void commit(ImageRecord record, Staging staged) throws IOException {
        List<Path> files = staged.files();
        record.files.clear();
        for (Path file : files) {
            record.files.put(file.getFileName().toString(), Checksum.of(file));
        }
        staged.write("record", record.toState().toString());
        Set<Path> emptied = deleteFiles(record.stem);
        folders.readLock().lock();
        try {
            emptied.remove(move(staged.file("record"), folder.recordFile(record.stem)));
            for (Path file : files) {
                emptied.remove(
                        move(file, folder.fileOf(record.stem, file.getFileName().toString())));
            }
        } finally {
            folders.readLock().unlock();
        }
        deleteEmpty(emptied);
    }

    /** Makes the staged files the summaries, in place of all earlier ones, and marks the run as finished. */
    public void commit(RunRecord run, Staging staged) throws IOException {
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
    public void remove(String stem) throws IOException {
        deleteEmpty(deleteFiles(stem));
    }

    @Override
    public void close() throws IOException {
        try {
            Staging.empty(staging);
        } finally {
            lock.close();
        }
    }

    /** Returns the folders that the image's files and record were in. */
    private Set<Path> deleteFiles(String stem) throws IOException {
        List<Path> files = new ArrayList<>();
        folder.record(stem).ifPresent(old -> {
            old.files.keySet().forEach(suffix -> files.add(folder.fileOf(stem, suffix)));
            files.add(folder.recordFile(stem));
        });
        Set<Path> parents = new HashSet<>();
        for (Path file : files) {
            Files.deleteIfExists(file);
            parents.add(file.getParent());
        }
        return parents;
    }

    private void deleteEmpty(Set<Path> candidates) throws IOException {
        for (Path candidate : candidates) {
            folders.writeLock().lock();
            try {
                // The state folder always holds the lock, so this ends inside the result folder.
                for (Path parent = candidate; isEmptyFolder(parent); parent = parent.getParent()) {
                    Files.delete(parent);
                }
            } finally {
                folders.writeLock().unlock();
            }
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

    /** Returns the folder that the file is now in. */
    private static Path move(Path from, Path to) throws IOException {
        if (!Files.isDirectory(to.getParent())) {
            Files.createDirectories(to.getParent());
        }
        try {
            return Files.move(from, to, StandardCopyOption.ATOMIC_MOVE).getParent();
        } catch (AtomicMoveNotSupportedException otherDisk) {
            throw new IOException(to.getParent() + " lies on another disk than the rest of the folder.", otherDisk);
        }
    }
}
