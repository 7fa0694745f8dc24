package org.throughline.imagej.run;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.List;
import org.throughline.job.JobResult;
import org.throughline.job.Table;

/** Adds a job's results to what ImageJ already shows. */
public final class ResultDisplay {
    private ResultDisplay() {}

    /** Shows what the settings ask for, and logs the notes. */
    public static void show(ImagePlus image, JobResult result, ToolSettings settings) {
        List<Roi> curves = result.rois();
        result.notes().forEach(note -> log(image.getTitle(), note));
        if (!curves.isEmpty()) {
            showCurves(image, curves, result, settings);
        }
        settings.tables().forEach(table -> showTable(image, table, result, !curves.isEmpty()));
        showExtras(result);
        IJ.showStatus("Throughline found " + curves.size() + (curves.size() == 1 ? " curve" : " curves"));
    }

    /** Shows the images and plots that the settings asked for. */
    public static void showExtras(JobResult result) {
        List<ImagePlus> shown = new ArrayList<>(result.images());
        shown.forEach(ResultDisplay::showImage);
        result.plots().forEach(plot -> shown.add(showPlot(plot)));
        awaitActivation(shown);
    }

    /**
     * Waits until the last of these images, just shown, is the active one, for two seconds at most. The window manager
     * activates windows in its own time, and a late one would replace the image that a macro has selected since.
     */
    public static void awaitActivation(List<ImagePlus> shown) {
        if (!shown.isEmpty()) {
            // A wait that fails binds the image to this thread, which may be a pool's and run other commands.
            ImagePlus bound = WindowManager.getTempCurrentImage();
            shown.get(shown.size() - 1).waitTillActivated();
            WindowManager.setTempCurrentImage(bound);
        }
    }

    private static void showCurves(ImagePlus image, List<Roi> curves, JobResult result, ToolSettings settings) {
        if (GraphicsEnvironment.isHeadless()) {
            // The overlay stands in for the ROI Manager, so it gets each curve in one piece.
            if (settings.roiManager() || settings.overlay()) {
                addToOverlay(image, curves);
            }
            return;
        }
        if (settings.overlay()) {
            addToOverlay(image, result.overlay());
        }
        if (settings.roiManager()) {
            RoiManager manager = roiManager();
            curves.forEach(curve -> manager.add((ImagePlus) null, curve, -1));
        }
    }

    /** The ROI Manager, which is opened if there is none. */
    public static RoiManager roiManager() {
        // Only getInstance() knows the hidden manager of a macro in batch mode.
        RoiManager open = RoiManager.getInstance();
        return open == null ? RoiManager.getRoiManager() : open;
    }

    private static void addToOverlay(ImagePlus image, List<Roi> rois) {
        Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
        rois.forEach(overlay::add);
        image.setOverlay(overlay);
    }

    /** A summary has its row without any curve, and filaments need not meet. Other empty tables get a note. */
    private static void showTable(ImagePlus image, Table table, JobResult result, boolean found) {
        ResultsTable rows = result.table(table);
        if (rows.size() > 0) {
            ResultTables.append(table, rows);
        } else if (found && !result.slices().get(0).fills(table == Table.JUNCTIONS ? Table.FILAMENT_SUMMARY : table)) {
            log(
                    image.getTitle(),
                    "There are no rows for \"" + ResultTables.title(table) + "\". See the options measure, "
                            + (table == Table.DISTANCES ? "curves and shape." : "time_axis, shape and preset."));
        }
    }

    /** Shows a new image, where there is a screen or a macro to take it. */
    public static void showImage(ImagePlus image) {
        if (!GraphicsEnvironment.isHeadless() || Interpreter.isBatchMode()) {
            image.show();
        }
    }

    private static ImagePlus showPlot(Plot plot) {
        if (GraphicsEnvironment.isHeadless()) {
            showImage(plot.getImagePlus());
        } else {
            plot.show();
        }
        return plot.getImagePlus();
    }

    /** Writes a note on an image to the Log. */
    public static void log(String image, String note) {
        IJ.log("Throughline, " + image + ": " + note);
    }
}
