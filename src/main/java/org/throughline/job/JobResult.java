package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.List;

/** The results of all slices of a job, in ImageJ's forms. ROIs, tables and images are new on every call. */
public final class JobResult {
    private JobResult() {}

    /** The slices in the order searched. */
    public List<SliceResult> slices() {
        throw new UnsupportedOperationException();
    }

    /** Warnings for the user, each once, with the slices that it concerns. */
    public List<String> notes() {
        throw new UnsupportedOperationException();
    }

    /** Every slice's {@link SliceResult#rois()}. */
    public List<Roi> rois() {
        throw new UnsupportedOperationException();
    }

    /** Every slice's {@link SliceResult#overlay()}. */
    public List<Roi> overlay() {
        throw new UnsupportedOperationException();
    }

    /** A table with the rows of all slices; it may have none. */
    public ResultsTable table(Table table) {
        throw new UnsupportedOperationException();
    }

    /** The plots that the settings ask for, one of each kind with a line for every curve. */
    public List<Plot> plots() {
        throw new UnsupportedOperationException();
    }

    /** The straightened images, masks, labels and height maps that the settings ask for, as stacks, titled. */
    public List<ImagePlus> images() {
        throw new UnsupportedOperationException();
    }
}
