package org.throughline.workflow.batch.input;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.throughline.option.InvalidOptionException;
import org.throughline.workflow.batch.folder.BatchException;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.io.ImageOpener;

/** Lists the files of a batch, in an order and with names that do not depend on the machine. */
public final class InputFinder {
    private final NamePattern pattern;
    private final boolean subfolders;
    private final ImageOpener opener;
    private final Path output;
    /** Each file with the folder that its name is relative to. */
    private final Map<Path, Path> roots = new TreeMap<>();

    private final SkippedFiles skipped = new SkippedFiles();

    public InputFinder(NamePattern pattern, boolean subfolders, ImageOpener opener, Path output) {
        this.opener = opener;
        this.pattern = pattern;
        this.subfolders = subfolders;
        this.output = output;
    }

    /** A path that cannot be read is listed too, so that it is reported in its turn. */
    public List<InputFile> find(List<Path> inputs) throws IOException {
        if (inputs.isEmpty()) {
            throw new InvalidOptionException("Name at least one file or folder as input.");
        }
        if (inputs.stream().noneMatch(Files::exists)) {
            throw new BatchException(inputs.get(0) + ": There is no such file or folder.");
        }
        for (Path input : inputs) {
            Path path = located(input);
            if (Files.isDirectory(path)) {
                int depth = subfolders ? Integer.MAX_VALUE : 1;
                Files.walkFileTree(path, EnumSet.of(FileVisitOption.FOLLOW_LINKS), depth, new Walker(path));
            } else {
                roots.putIfAbsent(path, path.getParent());
            }
        }
        if (roots.isEmpty()) {
            throw new BatchException("There is no image that fits the pattern " + pattern + " in "
                    + (inputs.size() == 1 ? inputs.get(0) : "the input folders") + (". " + skipped()).trim());
        }
        return named();
    }

    /** A sentence on the files in the folders that were left out, or nothing. */
    public String skipped() {
        return skipped.sentence();
    }

    /** Absolute, but a link keeps its own name. Dots are left to the file system: after a link they lead elsewhere. */
    private static Path located(Path input) throws IOException {
        Path path = input.toAbsolutePath();
        if (path.equals(path.normalize()) || !Files.exists(path)) {
            return path;
        }
        return Files.isDirectory(path)
                ? path.toRealPath()
                : path.getParent().toRealPath().resolve(path.getFileName());
    }

    private List<InputFile> named() {
        Map<Path, String> names = new TreeMap<>();
        roots.forEach((file, root) -> names.put(file, relative(root, file)));
        if (new HashSet<>(names.values()).size() < names.size()) {
            Path common = commonRoot();
            names.replaceAll((file, name) -> relative(common, file));
        }
        List<Path> files = new ArrayList<>(names.keySet());
        files.sort(Comparator.comparing(names::get));
        Stems stems = new Stems();
        List<InputFile> inputs = new ArrayList<>();
        for (Path file : files) {
            inputs.add(new InputFile(file, names.get(file), stems.next(names.get(file))));
        }
        return inputs;
    }

    /** Null if the inputs lie on different drives. */
    private Path commonRoot() {
        Path common = roots.values().iterator().next();
        for (Path root : roots.values()) {
            while (common != null && !root.startsWith(common)) {
                common = common.getParent();
            }
        }
        return common;
    }

    private static String relative(Path root, Path file) {
        if (root == null) {
            return file.toString().replace('\\', '/');
        }
        StringJoiner name = new StringJoiner("/");
        root.relativize(file).forEach(part -> name.add(part.toString()));
        return name.toString();
    }

    private final class Walker extends SimpleFileVisitor<Path> {
        private final Path root;

        Walker(Path root) {
            this.root = root;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
            boolean results = ResultFolder.isTraces(folder) || Files.exists(output) && Files.isSameFile(folder, output);
            return !folder.equals(root) && (results || isHidden(folder))
                    ? FileVisitResult.SKIP_SUBTREE
                    : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            boolean fileOrBrokenLink = attributes.isRegularFile() || attributes.isSymbolicLink();
            if (!fileOrBrokenLink || isHidden(file) || ResultFolder.isSummary(file)) {
                return FileVisitResult.CONTINUE;
            }
            if (!pattern.matches(relative(root, file))) {
                skipped.addUnmatched(file);
            } else if (pattern.fixesEnding() || opener.takes(file)) {
                roots.putIfAbsent(file, root);
            } else {
                skipped.addOther(file);
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path path, IOException fault) {
            if (path.equals(root)) {
                roots.putIfAbsent(path, path.getParent());
            } else if (!(fault instanceof FileSystemLoopException) && !isHidden(path)) {
                roots.putIfAbsent(path, root);
            }
            return FileVisitResult.CONTINUE;
        }

        private boolean isHidden(Path path) {
            return path.getFileName().toString().startsWith(".")
                    || path.toFile().isHidden();
        }
    }
}
