package org.throughline.workflow.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.batch.output.ImageFiles;
import org.throughline.workflow.report.Notes;

/** What a batch came to. */
public final class BatchReport {
    private final ResultFolder folder;
    private final List<String> failures = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private final Notes notes = new Notes();
    private Optional<Path> firstPicture = Optional.empty();
    private int traced;
    private int reused;
    private long curves;
    private boolean cancelled;

    BatchReport(ResultFolder folder) {
        this.folder = folder;
    }

    /** How many images have results, including those kept from an earlier run. */
    public int traced() {
        return traced;
    }

    /** For each image that failed, its name and the cause. */
    public List<String> failures() {
        return Collections.unmodifiableList(failures);
    }

    /** Tells a listener each note once, with the warnings last. */
    public void tellNotes(BatchListener listener) {
        notes.forEach(listener::noted);
    }

    /** The picture of the first image that has results. */
    public Optional<Path> firstPicture() {
        return firstPicture;
    }

    /** Whether the batch was stopped, and so wrote no tables. */
    public boolean isCancelled() {
        return cancelled;
    }

    /** A few sentences for the user: the counts, and where the results are. */
    public String summary() {
        List<String> sentences = new ArrayList<>();
        sentences.add("Found " + Notes.counted(curves, "curve") + " in " + Notes.counted(traced, "image")
                + (reused > 0 ? " (" + reused + " kept from an earlier run)" : "")
                + (failures.isEmpty() ? "." : "; " + failures.size() + " failed."));
        sentences.addAll(remarks);
        sentences.add(
                cancelled
                        ? "Cancelled before the tables were written; run again with resume to go on."
                        : "Results: " + folder.root.resolve(ResultFolder.CONTACT_SHEET));
        return String.join(" ", sentences);
    }

    void add(ImageRecord record) {
        notes.add(record.name, record.notes);
        if (record.hasResults()) {
            if (traced++ == 0) {
                firstPicture = Optional.of(folder.fileOf(record.stem, ImageFiles.PICTURE));
            }
            reused += record.kept ? 1 : 0;
            curves += record.curves;
        } else if (!record.failure.isEmpty()) {
            failures.add(record.name + ": " + record.failure);
        }
    }

    void remark(String sentence) {
        if (!sentence.isEmpty()) {
            remarks.add(sentence);
        }
    }

    void cancel() {
        cancelled = true;
    }
}
