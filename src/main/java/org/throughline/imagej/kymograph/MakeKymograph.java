package org.throughline.imagej.kymograph;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.List;
import org.throughline.imagej.correct.CurveStore;
import org.throughline.imagej.dialog.OptionDialog;
import org.throughline.imagej.dialog.ToolDialog;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.CommandException;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.ResultDisplay;
import org.throughline.imagej.run.StatusProgress;
import org.throughline.imagej.run.Tool;
import org.throughline.job.DrawnCurves;
import org.throughline.job.JobSettings;
import org.throughline.job.Movie;
import org.throughline.workflow.kymograph.KymographSettings;
import org.throughline.workflow.kymograph.Kymographs;

/** {@code Make Kymograph...} */
public final class MakeKymograph implements PlugIn {
    /** The command's options. */
    public static final OptionLine<KymographSettings> OPTIONS =
            new OptionLine<>(KymographSettings.options(), KymographSettings.defaults());

    private static final String TITLE = "Make Kymograph";

    private static final String HELP = "<h2>Make Kymograph</h2>"
            + "Samples a movie along a line, and stacks the frames as rows. Draw a straight, segmented or freehand line"
            + " or a rectangle along the particles' path; you can still do so now. Or give auto as the line, and the"
            + " paths are found. With nothing selected, every line in the ROI Manager gives a kymograph. Motion away"
            + " from a line's first point counts as forward."
            + "<p>The kymograph carries the movie's pixel size, and its time stamps or else its frame interval. Check"
            + " size and interval first under Image &gt; Properties.";

    @Override
    public void run(String unused) {
        Failures.guard(() -> {
            Recording recording = Recording.takeOver(TITLE + "...", true);
            ImagePlus movie = Tool.currentImage();
            KymographSettings settings = MacroCall.wantsDialog() ? ask(movie) : OPTIONS.fromMacro();
            recording.returnTo(movie);
            make(movie, settings);
            recording.write(OPTIONS.format(settings));
        });
    }

    /** Shows the dialog, unless the image is no movie. */
    public static KymographSettings ask(ImagePlus movie) {
        Movie.require(movie);
        return new OptionDialog<>(
                        TITLE, OPTIONS, "width across line roi-manager output", KymographSettings::validate, HELP)
                .ask("kymograph", "slices", "roi", "roi-manager", "output");
    }

    /** Shows the kymographs before it saves them, so that a bad folder loses nothing. */
    public static List<ImagePlus> make(ImagePlus movie, KymographSettings settings) {
        List<Roi> lines = settings.findsLines() ? Collections.emptyList() : linesFor(movie, settings);
        settings.validate();
        if (!movie.lockSilently()) {
            throw new CommandException("\"" + movie.getTitle() + "\" is locked: another command is working on it.");
        }
        Kymographs made;
        try (StatusProgress progress = new StatusProgress(TITLE)) {
            made = Kymographs.of(movie, lines, settings, progress);
        } finally {
            movie.unlock();
        }
        lines.forEach(CurveStore::markAsOnMovie);
        keep(made.foundLines(), movie);
        made.notes().forEach(note -> ResultDisplay.log(movie.getTitle(), note));
        for (ImagePlus kymograph : made.images()) {
            kymograph.setTitle(WindowManager.makeUniqueName(kymograph.getTitle()));
            ToolDialog.suggest(kymograph, JobSettings.defaults().with("preset", "tracks"));
            ResultDisplay.showImage(kymograph);
        }
        ResultDisplay.awaitActivation(made.images());
        settings.output()
                .ifPresent(folder ->
                        made.save(folder).forEach(file -> ResultDisplay.log(movie.getTitle(), "Saved " + file)));
        return made.images();
    }

    /** In the ROI Manager, so that people can prune them; without a screen, in the movie's overlay. */
    private static void keep(List<Roi> found, ImagePlus movie) {
        for (Roi line : found) {
            CurveStore.markAsOnMovie(line);
            if (GraphicsEnvironment.isHeadless()) {
                movie.setOverlay(movie.getOverlay() == null ? new Overlay() : movie.getOverlay());
                movie.getOverlay().add(line);
            } else {
                ResultDisplay.roiManager().add((ImagePlus) null, line, -1);
            }
        }
    }

    private static List<Roi> linesFor(ImagePlus movie, KymographSettings settings) {
        List<Roi> given = settings.givenLines();
        if (!given.isEmpty()) {
            return given;
        }
        List<Roi> selected = Kymographs.usable(
                movie.getRoi() == null ? Collections.emptyList() : Collections.singletonList(movie.getRoi()));
        if (!settings.roiManager() && !selected.isEmpty()) {
            return selected;
        }
        List<Roi> stored = Kymographs.usable(new CurveStore(movie).all());
        stored.removeIf(DrawnCurves::isTrack);
        return stored;
    }
}
