package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.workflow.report.DerivedImages;
import org.throughline.workflow.report.HeightMaps;
import org.throughline.workflow.report.MeasuredSlice;
import org.throughline.workflow.report.Notes;
import org.throughline.workflow.report.Plots;

/** The results of all slices of a job, in ImageJ's forms. ROIs, tables and images are new on every call. */
public final class JobResult {

    private final String name;
    private final List<MeasuredSlice> measured;
    private final List<SliceResult> slices;

    JobResult(String name, List<SliceResult> slices) {
        this.name = name;
        this.measured = slices.stream().map(slice -> slice.measured).collect(Collectors.toList());
        this.slices = Collections.unmodifiableList(slices);
    }

    /** The slices in the order searched. */
    public List<SliceResult> slices() {
        return slices;
    }

    /** Notes for the user, each once and with the slices that it concerns. Warnings come last. */
    public List<String> notes() {
        Notes notes = new Notes();
        slices.forEach(result -> notes.add(String.valueOf(result.slice()), result.notes()));
        return notes.ofSlices();
    }

    /** Every slice's {@link SliceResult#rois()}. */
    public List<Roi> rois() {
        return slices.stream().flatMap(result -> result.rois().stream()).collect(Collectors.toList());
    }

    /** Every slice's {@link SliceResult#overlay()}. */
    public List<Roi> overlay() {
        return slices.stream().flatMap(result -> result.overlay().stream()).collect(Collectors.toList());
    }

    /** A table with the rows of all slices; it may have none. */
    public ResultsTable table(Table table) {
        return table.sheet.toTable(measured);
    }

    /** The plots that the settings ask for, one of each kind with a line for every curve. */
    public List<Plot> plots() {
        return Plots.of(measured);
    }

    /** The straightened images, masks, labels and height maps that the settings ask for, as stacks, titled. */
    public List<ImagePlus> images() {
        List<ImagePlus> images = DerivedImages.stacked(measured);
        HeightMaps heightMaps = new HeightMaps();
        measured.forEach(heightMaps);
        images.addAll(heightMaps.images());
        images.forEach(image -> image.setTitle(image.getTitle() + " of " + name));
        return images;
    }
}
