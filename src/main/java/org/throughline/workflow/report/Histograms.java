package org.throughline.workflow.report;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.TrackSegment;
import org.throughline.workflow.measure.network.Orientations;

/** Histograms of the runs in kymographs and of filaments, from zero and in bins of a round width. */
final class Histograms {
    /** Enough to show a distribution's form; more bars would be too thin for a plot's width. */
    private static final int MOST_BINS = 30;

    private static final int LEAST_BINS = 5;

    private static final int DEGREES_A_BIN = 10;

    private enum Kind {
        SPEED(
                slice -> slice.motions()
                        .flatMap(track -> track.runs(false))
                        .mapToDouble(run -> Math.abs(run.velocity())),
                units -> "Speed of a run (" + units.space + "/" + units.time + ")"),
        RUN_LENGTH(
                slice -> slice.motions().flatMapToDouble(Motion::runLengths),
                units -> "Run length (" + units.space + ")"),
        PAUSE_TIME(
                slice -> slice.motions().flatMap(track -> track.runs(true)).mapToDouble(TrackSegment::duration),
                units -> "Pause (" + units.time + ")"),
        LENGTH(
                slice -> slice.contents.hasFilaments() ? FilamentTables.lengths(slice) : DoubleStream.empty(),
                units -> "Length of a filament (" + units.length() + ")");

        private final Function<MeasuredSlice, DoubleStream> values;
        private final Function<Ruler, String> label;

        Kind(Function<MeasuredSlice, DoubleStream> values, Function<Ruler, String> label) {
            this.values = values;
            this.label = label;
        }
    }

    private Histograms() {}

    /** One of each kind that has values, if the settings ask for histograms, by a name that is fit for a file. */
    static Map<String, Plot> of(List<MeasuredSlice> slices) {
        Map<String, Plot> plots = new LinkedHashMap<>();
        if (slices.isEmpty() || !slices.get(0).contents.histograms) {
            return plots;
        }
        MeasuredSlice first = slices.get(0);
        for (Kind kind : Kind.values()) {
            double[] values = slices.stream()
                    .flatMapToDouble(kind.values)
                    .filter(Double::isFinite)
                    .toArray();
            if (values.length > 0) {
                String name = "histogram-" + ValueType.word(kind);
                plots.put(
                        name,
                        counted(
                                new Plot(name + " of " + first.origin.name, kind.label.apply(first.units), "Count"),
                                values));
            }
        }
        if (plots.containsKey("histogram-length")) {
            plots.put("histogram-direction", directions(slices, first));
        }
        return plots;
    }

    /** The bins are centred on round angles, so that level and upright filaments fall into one each. */
    private static Plot directions(List<MeasuredSlice> slices, MeasuredSlice first) {
        Orientations all = new Orientations(
                slices.stream().flatMap(slice -> slice.paths().stream()).collect(Collectors.toList()));
        double[] lengths = new double[180 / DEGREES_A_BIN];
        for (int degree = 0; degree < 180; degree++) {
            lengths[degree / DEGREES_A_BIN] += all.lengthAt(degree - DEGREES_A_BIN / 2);
        }
        Plot plot = new Plot(
                "histogram-direction of " + first.origin.name,
                "Direction (degrees)",
                "Length (" + first.units.length() + ")");
        return withBars(plot, -DEGREES_A_BIN / 2.0, DEGREES_A_BIN, lengths);
    }

    private static Plot counted(Plot plot, double[] values) {
        double largest = Arrays.stream(values).max().getAsDouble();
        // Rounding up takes about a third away, which leaves Rice's rule for the number of bins.
        double width = roundedUp(largest / Math.max(LEAST_BINS, Math.min(MOST_BINS, 3 * Math.cbrt(values.length))));
        double[] counts = new double[(int) (largest / width) + 1];
        for (double value : values) {
            counts[(int) (value / width)]++;
        }
        return withBars(plot, 0, width, counts);
    }

    private static Plot withBars(Plot plot, double start, double width, double[] heights) {
        double[] middles = new double[heights.length];
        Arrays.setAll(middles, bin -> start + (bin + 0.5) * width);
        plot.setColor(Color.BLACK, Color.LIGHT_GRAY);
        plot.addPoints(middles, heights, Plot.SEPARATED_BAR);
        plot.setLimits(
                start,
                start + heights.length * width,
                0,
                1.1 * Arrays.stream(heights).max().getAsDouble());
        return plot;
    }

    /** The next of 1, 2 and 5 times a power of ten. */
    private static double roundedUp(double size) {
        double power = size > 0 ? Math.pow(10, Math.floor(Math.log10(size))) : 1;
        return power * (size <= power ? 1 : size <= 2 * power ? 2 : size <= 5 * power ? 5 : 10);
    }
}
