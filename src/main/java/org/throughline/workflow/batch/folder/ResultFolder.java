package org.throughline.workflow.batch.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.job.Table;

/** Where things lie in a folder of results, and what it remembers. {@link FolderWriter} changes it. */
public final class ResultFolder {
    public static final String CONTACT_SHEET = "index.html";
    public static final String IMAGE_LIST = "images.csv";
    public static final String FRONT_POOL = "front-pooled.csv";
    public static final String SETTINGS = "settings.txt";
    public static final String SELECTION = "selection.roi";
    public static final String TRACES = "traces";

    private static final String STATE = ".throughline";
    private static final String RECORD = ".record";

    public final Path root;

    public ResultFolder(Path root) {
        this.root = root;
    }

    /** The files that speak of all images together. */
    static List<String> summaryNames() {
        List<String> names = new ArrayList<>(Arrays.asList(SETTINGS, SELECTION, IMAGE_LIST, FRONT_POOL, CONTACT_SHEET));
        Arrays.stream(Table.values()).map(Table::fileName).forEach(names::add);
        return names;
    }

    /** Whether this folder holds the pictures of some run, which are never inputs. */
    public static boolean isTraces(Path folder) {
        return folder.endsWith(TRACES) && new ResultFolder(folder.getParent()).exists();
    }

    public static boolean isSummary(Path file) {
        return summaryNames().contains(file.getFileName().toString()) && new ResultFolder(file.getParent()).exists();
    }

    /** Whether Throughline has written here. */
    public boolean exists() {
        return Files.isDirectory(state());
    }

    Path state() {
        return root.resolve(STATE);
    }

    /** One of an image's files. Its rows of the tables are kept out of sight. */
    public Path fileOf(String stem, String suffix) {
        return (isRows(suffix) ? records() : root.resolve(TRACES)).resolve(stem + suffix);
    }

    Path recordFile(String stem) {
        return records().resolve(stem + RECORD);
    }

    Path runFile() {
        return state().resolve("run");
    }

    public Optional<ImageRecord> record(String stem) throws IOException {
        return StateFile.read(recordFile(stem)).flatMap(state -> ImageRecord.from(state, stem));
    }

    /** The last run, if it finished and no other has begun. */
    public Optional<RunRecord> finishedRun() throws IOException {
        return StateFile.read(runFile()).flatMap(RunRecord::from);
    }

    /** Whether all of an image's files are as they were written. */
    public boolean isIntact(ImageRecord record) {
        return record.files.entrySet().stream()
                .allMatch(file ->
                        Checksum.ifReadable(fileOf(record.stem, file.getKey())).equals(file.getValue()));
    }

    /** Whether an image's rows of the tables are all there. */
    public boolean hasRows(ImageRecord record) {
        return record.files.keySet().stream()
                .allMatch(suffix -> !isRows(suffix) || Files.exists(fileOf(record.stem, suffix)));
    }

    /** The stems of all the images of all runs into this folder, sorted. */
    public List<String> stems() throws IOException {
        if (!Files.isDirectory(records())) {
            return new ArrayList<>();
        }
        try (Stream<Path> files = Files.walk(records())) {
            return files.filter(Files::isRegularFile)
                    .map(file -> records().relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(RECORD))
                    .map(name -> name.substring(0, name.length() - RECORD.length()))
                    .sorted()
                    .collect(Collectors.toList());
        }
    }

    /** Whether writing results here could replace this file. */
    public boolean endangers(Path file) throws IOException {
        if (!Files.exists(root) || !Files.isRegularFile(file)) {
            return false;
        }
        Path real = file.toRealPath();
        Path traces = root.resolve(TRACES);
        return Files.exists(traces) && real.startsWith(traces.toRealPath())
                || real.startsWith(root.toRealPath().resolve(STATE))
                || real.getParent().equals(root.toRealPath())
                        && summaryNames().contains(real.getFileName().toString());
    }

    public String settingsText() throws IOException {
        return new String(Files.readAllBytes(root.resolve(SETTINGS)), StandardCharsets.UTF_8);
    }

    public static List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            entries.forEach(children::add);
        }
        children.sort(null);
        return children;
    }

    private static boolean isRows(String suffix) {
        return suffix.endsWith(".csv");
    }

    private Path records() {
        return state().resolve("images");
    }
}
