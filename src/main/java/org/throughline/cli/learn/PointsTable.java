package org.throughline.cli.learn;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.job.Faults;
import org.throughline.workflow.examples.ExampleFiles;
import org.throughline.workflow.io.KeyValues;
import org.throughline.workflow.learn.Example;
import org.throughline.workflow.learn.LearningException;
import org.throughline.workflow.report.Layout;

/** Traced curves from a table with the columns image, curve, x and y, and perhaps slice and name. */
public final class PointsTable {
    private static final List<String> NEEDED = Arrays.asList("image", "curve", "x", "y");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");

    private final Path file;
    /** By image, slice and curve. */
    private final Map<String, SortedMap<Integer, Map<String, Traced>>> images = new LinkedHashMap<>();

    private List<String> headings = Collections.emptyList();
    private char separator;

    /**
     * Reads a table.
     *
     * @throws LearningException naming the file, the line and the cause
     */
    public PointsTable(Path file) {
        this.file = file;
        String[] lines;
        try {
            lines = KeyValues.readText(file).split("\r\n|\r|\n");
        } catch (IOException unreadable) {
            throw wrong(Faults.describe(unreadable));
        }
        int line = 0;
        while (line < lines.length && headings.isEmpty()) {
            findHeadings(lines[line++]);
        }
        if (headings.isEmpty()) {
            throw wrong("No line has the headings image, curve, x and y, parted by commas, semicolons or tabs.");
        }
        for (; line < lines.length; line++) {
            add(Spreadsheet.cells(lines[line], separator), "line " + (line + 1) + ": ");
        }
    }

    /**
     * The examples of those files that the table names.
     *
     * @throws LearningException if it names none of them, or a name fits several
     */
    public List<Example> examples(ExampleFiles given, String channel, Consumer<String> notes) {
        Map<Path, String> names = new TreeMap<>();
        for (String name : images.keySet()) {
            fileOf(name, given.files()).ifPresent(path -> {
                if (names.put(path, name) != null) {
                    throw wrong("It calls " + path + " by several names, such as " + name + ". Use one.");
                }
            });
        }
        if (names.isEmpty()) {
            throw wrong(
                    images.isEmpty()
                            ? "It has no points."
                            : "It names none of the given images. Its first is "
                                    + images.keySet().iterator().next() + ".");
        }
        if (names.size() < given.files().size()) {
            notes.accept("Images left out as the table has no points for them: "
                    + (given.files().size() - names.size()) + ".");
        }
        // A name that was mistyped in some rows looks just like this, so it is shown.
        images.keySet().stream()
                .filter(name -> !names.containsValue(name))
                .findFirst()
                .ifPresent(name -> notes.accept("Images of the table left out as they were not given: "
                        + (images.size() - names.size()) + ", such as " + name + "."));
        List<Example> examples = new ArrayList<>();
        names.forEach((path, name) ->
                examples.addAll(given.open(path, image -> examplesOf(image, images.get(name), channel))));
        return examples;
    }

    private List<Example> examplesOf(ImagePlus image, SortedMap<Integer, Map<String, Traced>> slices, String channel) {
        if (!headings.contains("slice") && new Layout(image).sliceCount() > 1) {
            throw wrong(image.getTitle() + " is a stack, so the table needs a column slice, from 1.");
        }
        List<Example> examples = new ArrayList<>();
        slices.forEach((slice, curves) -> {
            Example example = ExampleFiles.example(image, slice, channel);
            curves.values().forEach(curve -> example.add(curve.name, curve.points));
            examples.add(example);
        });
        return examples;
    }

    /** The file whose path ends in a name. Failing that, its folders, its case and then its extension do not count. */
    private Optional<Path> fileOf(String name, List<Path> files) {
        String path = "/" + Normalizer.normalize(name, Normalizer.Form.NFC).replace('\\', '/');
        String last = path.substring(path.lastIndexOf('/')).toLowerCase(Locale.ROOT);
        boolean alone = images.keySet().stream()
                        .filter(other -> ("/" + other.replace('\\', '/'))
                                .toLowerCase(Locale.ROOT)
                                .endsWith(last))
                        .count()
                <= 1;
        List<Predicate<String>> tests = Arrays.asList(
                whole -> whole.endsWith(path),
                whole -> alone && whole.toLowerCase(Locale.ROOT).endsWith(last),
                whole -> alone
                        && whole.toLowerCase(Locale.ROOT)
                                .replaceFirst("\\.[^./]*$", "")
                                .endsWith(last));
        for (Predicate<String> test : tests) {
            List<Path> fitting = files.stream()
                    .filter(given -> test.test("/"
                            + Normalizer.normalize(given.toString(), Normalizer.Form.NFC)
                                    .replace('\\', '/')))
                    .collect(Collectors.toList());
            if (fitting.size() > 1) {
                throw wrong(name + " may be " + fitting.get(0) + " or " + fitting.get(1)
                        + ". Add its folder and extension.");
            }
            if (fitting.size() == 1) {
                return Optional.of(fitting.get(0));
            }
        }
        return Optional.empty();
    }

    private void findHeadings(String line) {
        for (char tried : ",;\t|".toCharArray()) {
            List<String> cells = Spreadsheet.cells(line.toLowerCase(Locale.ROOT), tried);
            if (cells.containsAll(NEEDED)) {
                if (NEEDED.stream().anyMatch(heading -> Collections.frequency(cells, heading) > 1)) {
                    throw wrong("One of the headings image, curve, x and y stands twice.");
                }
                headings = cells;
                separator = tried;
            }
        }
    }

    private void add(List<String> cells, String where) {
        boolean repeatedHeadings = cell(cells, "x").equalsIgnoreCase("x");
        if (cells.stream().allMatch(String::isEmpty) || repeatedHeadings) {
            return;
        }
        if (cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw wrong(where + "It has more cells than there are headings. Write numbers with a decimal point.");
        }
        if (cell(cells, "image").isEmpty() || cell(cells, "curve").isEmpty()) {
            throw wrong(where + "Every point needs its image and its curve.");
        }
        double slice = headings.contains("slice") ? number(cells, "slice", where) : 1;
        if (slice < 1 || slice != (int) slice) {
            throw wrong(where + "slice must be a whole number from 1.");
        }
        String name = cell(cells, cell(cells, "name").isEmpty() ? "curve" : "name");
        if ((cell(cells, "image") + cell(cells, "curve") + name).indexOf('\uFFFD') >= 0) {
            throw wrong(where + "A name is not UTF-8. Save the table as CSV UTF-8.");
        }
        images.computeIfAbsent(cell(cells, "image"), first -> new TreeMap<>())
                .computeIfAbsent((int) slice, first -> new LinkedHashMap<>())
                .computeIfAbsent(cell(cells, "curve"), first -> new Traced(name))
                .points
                .add(new Point(number(cells, "x", where), number(cells, "y", where)));
    }

    private String cell(List<String> cells, String heading) {
        int column = headings.indexOf(heading);
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    private double number(List<String> cells, String heading, String where) {
        String text = cell(cells, heading).replace('\u2212', '-');
        if (!NUMBER.matcher(text).matches()) {
            throw wrong(where + heading + " must be a number, not \"" + text + "\".");
        }
        if (separator == ',' && text.matches("[1-9]\\d{0,2},\\d{3}")) {
            throw wrong(where + "The comma in " + text
                    + " may mark thousands or decimals. Write it with neither, or a point.");
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    private LearningException wrong(String cause) {
        return new LearningException("Points file " + file + ": " + cause);
    }

    private static final class Traced {
        final String name;
        final List<Point> points = new ArrayList<>();

        Traced(String name) {
            this.name = name;
        }
    }
}
