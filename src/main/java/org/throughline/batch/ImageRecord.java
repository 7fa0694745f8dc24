package org.throughline.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a result folder remembers of one image: enough to tell if it is up to date, and to summarise it. */
final class ImageRecord {
    final String name;
    final String stem;
    final List<String> notes = new ArrayList<>();
    /** The checksum of each of the image's files, by what follows the stem in its name. */
    final Map<String, String> files = new TreeMap<>();

    /** The checksum of the input file. */
    String content = "";
    /** The checksum of all else that the results depend on. */
    String recipe = "";
    /** The checksum of the tables' headings. */
    String columns = "";
    /** Empty if the image was traced. */
    String failure = "";

    int slices;
    int emptySlices;
    int curves;
    int pictureSlice;
    /** That of the least significant curve; NaN if there is none, or confidence is off. */
    double significance = Double.NaN;

    ImageRecord(String name, String stem) {
        this.name = name;
        this.stem = stem;
    }

    /** Empty if the values are damaged. */
    static Optional<ImageRecord> from(StateFile state, String stem) {
        ImageRecord record = new ImageRecord(state.text("name"), stem);
        record.content = state.text("content");
        record.recipe = state.text("recipe");
        record.columns = state.text("columns");
        record.failure = state.text("failure");
        record.notes.addAll(state.all("note"));
        for (String file : state.all("file")) {
            // A suffix with a slash could make us delete or copy a file elsewhere.
            if (!file.matches("\\.[\\w.-]+ \\S+")) {
                return Optional.empty();
            }
            record.files.put(file.split(" ")[0], file.split(" ")[1]);
        }
        try {
            record.slices = Integer.parseInt(state.text("slices"));
            record.emptySlices = Integer.parseInt(state.text("empty-slices"));
            record.curves = Integer.parseInt(state.text("curves"));
            record.pictureSlice = Integer.parseInt(state.text("picture-slice"));
            record.significance = Double.parseDouble(state.text("significance"));
        } catch (NumberFormatException damaged) {
            return Optional.empty();
        }
        return Optional.of(record);
    }

    StateFile toState() {
        StateFile state = new StateFile()
                .add("name", name)
                .add("content", content)
                .add("recipe", recipe)
                .add("columns", columns)
                .add("failure", failure)
                .add("slices", slices)
                .add("empty-slices", emptySlices)
                .add("curves", curves)
                .add("picture-slice", pictureSlice)
                .add("significance", significance);
        notes.forEach(note -> state.add("note", note));
        files.forEach((suffix, checksum) -> state.add("file", suffix + " " + checksum));
        return state;
    }
}
