package org.throughline.imagej.kymograph;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.throughline.imagej.correct.CurveStore;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.CommandException;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.Tool;
import org.throughline.job.Movie;
import org.throughline.job.SliceChoice;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;
import org.throughline.workflow.kymograph.SourceLine;
import org.throughline.workflow.report.Rois;

/** {@code Show Tracks on Movie}: puts the active kymograph's tracks back where they came from, as a point per frame. */
public final class TracksOnMovie implements PlugIn {
    /** The command's one option. */
    public static final OptionLine<String> OPTIONS = new OptionLine<>(
            new OptionTable<>(Collections.singletonList(new Option<String, String>(
                    "movie",
                    ValueType.text("an image's title", title -> title, title -> title),
                    title -> title,
                    (old, title) -> title,
                    "The title of the open movie; by default the one that the kymograph was made from."))),
            "");

    private static final String TITLE = "Show Tracks on Movie";
    private static final String TABLE = "Throughline Tracks on Movie";
    /** Holds the title of the kymograph that a point in the movie's overlay came from. */
    private static final String FROM = "throughline.kymograph";

    @Override
    public void run(String unused) {
        Failures.guard(() -> {
            Recording recording = Recording.takeOver(TITLE, true);
            String title = OPTIONS.fromMacro();
            show(Tool.currentImage(), title);
            recording.write(OPTIONS.format(title));
        });
    }

    /** Replaces this kymograph's points in the movie's overlay, and lists them in a table. */
    public static ResultsTable show(ImagePlus kymograph, String movieTitle) {
        SourceLine line = SourceLine.in(kymograph);
        String title = movieTitle.isEmpty() ? line.movie() : movieTitle;
        ImagePlus image = WindowManager.getImage(title);
        if (image == null) {
            throw new CommandException(
                    "The movie \"" + title + "\" is not open. Open it, or give it this title again.");
        }
        Movie movie = new Movie(image, SliceChoice.ALL);
        if (movie.frames() != line.frames()) {
            throw new CommandException("\"" + title + "\" has " + movie.frames()
                    + " frames, but the kymograph was made from " + line.frames() + ".");
        }
        SortedMap<Integer, Roi> tracks = new CurveStore(kymograph).curves().shown();
        tracks.values().removeIf(roi -> !roi.isLine());
        if (tracks.isEmpty()) {
            throw new CommandException(
                    "The ROI Manager holds no track of \"" + kymograph.getTitle() + "\". Run Detect Curves first.");
        }
        Overlay overlay =
                image.getOverlay() == null ? new Overlay() : image.getOverlay().create();
        if (image.getOverlay() != null) {
            Stream.of(image.getOverlay().toArray())
                    .filter(roi -> !kymograph.getTitle().equals(roi.getProperty(FROM)))
                    .forEach(overlay::add);
        }
        ResultsTable table = new ResultsTable();
        table.showRowNumbers(false);
        tracks.forEach((number, track) -> line.follow(Rois.pointsOf(track)).forEach((frame, place) -> {
            Roi point = Rois.marker(number, place);
            point.setProperty(FROM, kymograph.getTitle());
            if (movie.place(point, frame)) {
                overlay.add(point);
            }
            table.incrementCounter();
            table.addValue("image", kymograph.getTitle());
            table.addValue("curve", number);
            table.addValue("frame", frame + 1);
            table.addValue("x", place.x());
            table.addValue("y", place.y());
        }));
        image.setOverlay(overlay);
        if (!GraphicsEnvironment.isHeadless()) {
            table.show(TABLE);
        }
        return table;
    }
}
