package org.throughline.workflow.report;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.TrackSegment;

/** Histograms of the runs in kymographs, from zero and in bins of a round width. */
final class Histograms {
    /** Enough to show a distribution's form; more bars would be too thin for a plot's width. */
    private static final int MOST_BINS = 30;

    private static final int LEAST_BINS = 5;

    private enum Kind {
        SPEED(
                track -> track.runs(false).mapToDouble(run -> Math.abs(run.velocity())),
                units -> "Speed of a run (" + units.space + "/" + units.time + ")"),
        RUN_LENGTH(Motion::runLengths, units -> "Run length (" + units.space + ")"),
        PAUSE_TIME(
                track -> track.runs(true).mapToDouble(TrackSegment::duration), units -> "Pause (" + units.time + ")");

        private final Function<Motion, DoubleStream> values;
        private final Function<Ruler, String> label;

        Kind(Function<Motion, DoubleStream> values, Function<Ruler, String> label) {
            this.values = values;
            this.label = label;
        }
    }

    private Histograms() {}

    /** One of each kind that has values, if the settings ask for histograms, by a name that is fit for a file. */
    static Map<String, Plot> of(List<MeasuredSlice> slices) {
        Map<String, Plot> plots = new LinkedHashMap<>();
        for (Kind kind : Kind.values()) {
            double[] values = slices.stream()
                    .filter(slice -> slice.contents.histograms)
                    .flatMap(MeasuredSlice::motions)
                    .flatMapToDouble(kind.values)
                    .filter(Double::isFinite)
                    .toArray();
            if (values.length > 0) {
                String name = "histogram-" + ValueType.word(kind);
                MeasuredSlice first = slices.get(0);
                plots.put(name, plot(name + " of " + first.origin.name, kind.label.apply(first.units), values));
            }
        }
        return plots;
    }

    private static Plot plot(String title, String label, double[] values) {
        double largest = Arrays.stream(values).max().getAsDouble();
        // Rounding up takes about a third away, which leaves Rice's rule for the number of bins.
        double width = roundedUp(largest / Math.max(LEAST_BINS, Math.min(MOST_BINS, 3 * Math.cbrt(values.length))));
        double[] counts = new double[(int) (largest / width) + 1];
        for (double value : values) {
            counts[(int) (value / width)]++;
        }
        double[] middles = new double[counts.length];
        Arrays.setAll(middles, bin -> (bin + 0.5) * width);
        Plot plot = new Plot(title, label, "Count");
        plot.setColor(Color.BLACK, Color.LIGHT_GRAY);
        plot.addPoints(middles, counts, Plot.SEPARATED_BAR);
        plot.setLimits(0, counts.length * width, 0, Arrays.stream(counts).max().getAsDouble() + 1);
        return plot;
    }

    /** The next of 1, 2 and 5 times a power of ten. */
    private static double roundedUp(double size) {
        double power = size > 0 ? Math.pow(10, Math.floor(Math.log10(size))) : 1;
        return power * (size <= power ? 1 : size <= 2 * power ? 2 : size <= 5 * power ? 5 : 10);
    }
}
