package org.throughline.workflow.report;

import java.util.Optional;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;

/** What a report holds. The columns of its tables depend on this alone, so the rows of many images fit together. */
public final class ReportSettings {
    public Settings detection;
    // The groups of measurements.
    public boolean geometry;
    public boolean intensity;
    public boolean width;
    public boolean distance;
    public boolean motion;

    public Optional<Double> pauseSpeed;
    public Colouring colouring;
    // The extra images.
    public boolean plots;
    public boolean histograms;
    public boolean straightened;
    public boolean flattened;
    public boolean mask;
    public boolean labels;
    public boolean heightMap;
    public int straightenedWidth;

    /** Whether the curves are the borders of layers, which may have names. */
    boolean hasLayers() {
        return !detection.layers().isEmpty();
    }

    boolean hasFronts() {
        return detection.shape() == Shape.FRONT;
    }

    boolean hasFilaments() {
        return detection.shape() == Shape.FILAMENTS;
    }

    /** Filaments run any way, so none is the next. */
    boolean measuresDistance() {
        return distance && !hasFilaments();
    }
}
