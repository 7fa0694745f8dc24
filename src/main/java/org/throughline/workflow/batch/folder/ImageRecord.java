package org.throughline.workflow.batch.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.throughline.workflow.report.FrontPool;

/** What a result folder remembers of one image: enough to tell if it is up to date, and to summarise it. */
public final class ImageRecord {
    private static final Pattern FILE = Pattern.compile("\\.[\\w.-]+ \\S+");

    public final String name;
    public final String stem;
    public final List<String> notes = new ArrayList<>();
    /** The checksum of each of the image's files, by what follows the stem in its name. */
    public final Map<String, String> files = new TreeMap<>();

    /** The checksum of each further file that was read, by its path from the input's folder. */
    public final Map<String, String> companions = new TreeMap<>();
    /** What the image adds to the batch's {@link FrontPool}. */
    public final List<String> fronts = new ArrayList<>();

    /** The checksum of the input file. */
    public String content = "";
    /** The checksum of all else that the results depend on. */
    public String configuration = "";
    /** The checksum of the tables' headings. */
    public String columns = "";
    /** Empty unless the image failed. */
    public String failure = "";

    /** How many images the input file has, this one included. */
    public int seriesCount = 1;
    /** Whether this run took the results over from an earlier one. It is not stored. */
    public boolean kept;

    public int slices;
    public int emptySlices;
    public int curves;
    public int pictureSlice;
    /** That of the least significant curve; NaN if there is none, or confidence is off. */
    public double significance = Double.NaN;

    public ImageRecord(String name, String stem) {
        this.name = name;
        this.stem = stem;
    }

    /** False after a failure, and for a file that only continues another. */
    public boolean hasResults() {
        return failure.isEmpty() && slices > 0;
    }

    /** A record without results, of an image in the same input file. */
    public ImageRecord ofSameFile(String otherName, String otherStem) {
        ImageRecord other = new ImageRecord(otherName, otherStem);
        other.content = content;
        other.companions.putAll(companions);
        other.seriesCount = seriesCount;
        return other;
    }

    /** Empty if the values are damaged. */
    static Optional<ImageRecord> from(StateFile state, String stem) {
        ImageRecord record = new ImageRecord(state.text("name"), stem);
        record.content = state.text("content");
        record.configuration = state.text("recipe");
        record.columns = state.text("columns");
        record.failure = state.text("failure");
        record.notes.addAll(state.all("note"));
        for (String file : state.all("file")) {
            // A suffix with a slash could make us delete or copy a file elsewhere.
            if (!FILE.matcher(file).matches()) {
                return Optional.empty();
            }
            record.files.put(file.split(" ")[0], file.split(" ")[1]);
        }
        try {
            for (String companion : state.all("companion")) {
                record.companions.put(companion.split(" ", 2)[1], companion.split(" ", 2)[0]);
            }
            for (String count : state.all("series-count")) {
                record.seriesCount = Math.max(1, Integer.parseInt(count));
            }
            record.fronts.addAll(state.all("fronts"));
            record.fronts.forEach(new FrontPool()::restore);
            record.slices = Integer.parseInt(state.text("slices"));
            record.emptySlices = Integer.parseInt(state.text("empty-slices"));
            record.curves = Integer.parseInt(state.text("curves"));
            record.pictureSlice = Integer.parseInt(state.text("picture-slice"));
            record.significance = Double.parseDouble(state.text("significance"));
        } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
            return Optional.empty();
        }
        return Optional.of(record);
    }

    StateFile toState() {
        StateFile state = new StateFile()
                .add("name", name)
                .add("content", content)
                .add("recipe", configuration)
                .add("columns", columns)
                .add("failure", failure)
                .add("series-count", seriesCount)
                .add("slices", slices)
                .add("empty-slices", emptySlices)
                .add("curves", curves)
                .add("picture-slice", pictureSlice)
                .add("significance", significance);
        companions.forEach((path, checksum) -> state.add("companion", checksum + " " + path));
        notes.forEach(note -> state.add("note", note));
        fronts.forEach(sums -> state.add("fronts", sums));
        files.forEach((suffix, checksum) -> state.add("file", suffix + " " + checksum));
        return state;
    }
}
