package org.throughline.imagej.correct;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.throughline.detect.Shape;
import org.throughline.imagej.dialog.OptionDialog;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.ResultDisplay;
import org.throughline.imagej.run.ResultTables;
import org.throughline.imagej.run.StatusProgress;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.DrawnCurves;
import org.throughline.job.JobResult;
import org.throughline.job.JobSettings;
import org.throughline.job.Table;
import org.throughline.job.TimeAxis;
import org.throughline.option.OptionTable;
import org.throughline.workflow.batch.Batch;

/** {@code Measure Curves}; with the argument {@code ask}, it opens a dialog first. */
public final class MeasureCurves implements PlugIn {
    private static final String TITLE = "Measure Curves";
    private static final String MAIN =
            "shape time-axis pixel-size unit row-time time-unit pause-speed colour-by histograms output";
    private static final String OTHERS = "preset feature channel measure measure-channel plots straightened"
            + " straightened-width mask labels height-map overlay";
    private static final String HELP = "<h2>Measure Curves</h2>"
            + "Measures the lines in the ROI Manager on the active image, whether they were traced, corrected or drawn"
            + " by hand. Their rows replace the image's earlier ones in every table. Units and channels that you leave"
            + " at their defaults stay those that the curves were last measured with."
            + "<p>For fronts or filaments that you drew by hand, choose that <b>shape</b>.";

    private static final Set<Table> OF_TRACKS = EnumSet.of(Table.TRACKS, Table.RUNS, Table.TRACK_SUMMARY);

    /** The options of Detect Curves that bear on measuring. */
    public static final OptionLine<ToolSettings> OPTIONS = options();

    @Override
    public void run(String argument) {
        Failures.guard(() -> {
            Recording recording = Recording.takeOver(TITLE, true);
            ImagePlus image = Tool.currentImage();
            ToolSettings settings = argument.equals("ask") && MacroCall.wantsDialog() ? ask() : OPTIONS.fromMacro();
            recording.returnTo(image);
            measure(image, settings);
            recording.write(OPTIONS.format(settings));
        });
    }

    /** Shows the dialog. */
    public static ToolSettings ask() {
        return new OptionDialog<>(TITLE, OPTIONS, MAIN, settings -> {}, HELP)
                .ask("measure", "channel", "measure-channel", "output");
    }

    /** Remakes the tables, and shows the results before it writes them, so that a bad folder loses nothing. */
    public static JobResult measure(ImagePlus image, ToolSettings settings) {
        CurveStore store = new CurveStore(image);
        DrawnCurves curves = store.curves();
        ToolSettings merged =
                OPTIONS.table().parse(OPTIONS.defaults().withJob(curves.settings()), OPTIONS.changes(settings));
        JobResult result;
        try (StatusProgress progress = new StatusProgress(TITLE)) {
            result = curves.measure(merged.job(), progress);
        }
        curves.notes().forEach(note -> ResultDisplay.log(image.getTitle(), note));
        result.notes().forEach(note -> ResultDisplay.log(image.getTitle(), note));
        boolean untold = curves.settings().equals(JobSettings.defaults())
                && merged.job().timeAxis() == TimeAxis.AUTO
                && merged.job().detection().shape() == Shape.LINE;
        if (untold && !result.slices().get(0).fills(Table.TRACK_SUMMARY)) {
            ResultDisplay.log(
                    image.getTitle(), "No axis is calibrated as time. For velocities, give time-axis or row-time.");
        }
        if (merged.overlay()) {
            store.redraw(result.overlay());
        }
        // The phases of a front are its runs, so the tables of tracks are not opened for it.
        boolean front = merged.job().detection().shape() == Shape.FRONT;
        for (Table table : Table.values()) {
            remake(
                    table,
                    image.getTitle(),
                    result,
                    merged.tables().contains(table) && !(front && OF_TRACKS.contains(table)));
        }
        ResultDisplay.showExtras(result);
        if (merged.job().output().isPresent()) {
            IJ.showStatus(
                    Batch.write(image, result, curves.fitted(merged.job())).summary());
        }
        return result;
    }

    /** Records a run with the default options, as the menu entry does. */
    static void measureAndRecord(ImagePlus image) {
        measure(image, OPTIONS.defaults());
        Recording.takeOver(TITLE, true).write(OPTIONS.format(OPTIONS.defaults()));
    }

    /** A table that has rows of the image is remade even if it is not asked for, or it would be out of date. */
    private static void remake(Table table, String title, JobResult result, boolean wanted) {
        Optional<ResultsTable> open = ResultTables.open(table).filter(rows -> rows.columnExists("image"));
        boolean had = false;
        for (int row = open.map(ResultsTable::size).orElse(0) - 1; row >= 0; row--) {
            String name = open.get().getStringValue("image", row);
            // Saving the image has added an extension to its title.
            if (title.equals(name) || title.equals(name + ".tif")) {
                open.get().deleteRow(row);
                had = true;
            }
        }
        if (had || wanted && result.slices().stream().anyMatch(slice -> slice.fills(table))) {
            ResultTables.append(table, result.table(table));
        }
    }

    private static OptionLine<ToolSettings> options() {
        OptionLine<ToolSettings> all = Tool.DETECT.options();
        List<String> names = Arrays.asList((MAIN + " " + OTHERS).split(" "));
        OptionTable<ToolSettings> table = new OptionTable<>(all.table().options().stream()
                .filter(option -> names.contains(option.name()) || option.name().endsWith("-table"))
                .collect(Collectors.toList()));
        return new OptionLine<>(
                table,
                table.apply(
                        all.defaults(),
                        "tracks-table=true runs-table=true track-summary-table=true"
                                + " phases-table=true front-summary-table=true junctions-table=true"
                                + " filament-summary-table=true"));
    }
}
