package org.throughline.workflow.report;

import ij.ImagePlus;
import ij.gui.Plot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.Series;
import org.throughline.workflow.measure.Spacing;

/** Plots of what was measured along curves: against time in a kymograph, otherwise against length. */
public final class Plots {
    private static final int[] COLOURS = {0xd97706, 0x0e7490, 0x15803d, 0xbe185d, 0x4338ca, 0x404040};
    private static final int MOST_IN_LEGEND = 8;

    private enum Kind {
        PROFILE(of -> Optional.ofNullable(of.profile), units -> "Intensity"),
        CURVATURE(of -> Optional.ofNullable(of.curvature), units -> "Curvature (1/" + units.length() + ")"),
        VELOCITY(of -> of.velocity, units -> "Velocity (" + units.space + "/" + units.time + ")"),
        THICKNESS(of -> of.spacing().map(Spacing::shortest), units -> "Distance to next curve (" + units.space + ")");

        private final Function<MeasuredCurve, Optional<Series>> values;
        private final Function<Ruler, String> label;

        Kind(Function<MeasuredCurve, Optional<Series>> values, Function<Ruler, String> label) {
            this.values = values;
            this.label = label;
        }
    }

    private Plots() {}

    /** The plots and histograms that the settings ask for, as far as there are values for them. */
    public static List<Plot> of(List<MeasuredSlice> slices) {
        return new ArrayList<>(named(slices).values());
    }

    /** The same for one slice, as RGB images whose titles are fit for files. */
    public static List<ImagePlus> images(MeasuredSlice slice) {
        List<ImagePlus> images = new ArrayList<>();
        if (slice.contents.plots || slice.contents.histograms) {
            named(Collections.singletonList(slice))
                    .forEach((name, plot) ->
                            images.add(new ImagePlus(name, plot.getProcessor().convertToRGB())));
        }
        return images;
    }

    private static Map<String, Plot> named(List<MeasuredSlice> slices) {
        Map<String, Plot> plots = new LinkedHashMap<>();
        for (Kind kind : Kind.values()) {
            plot(kind, slices).ifPresent(plot -> plots.put("plot-" + ValueType.word(kind), plot));
        }
        plots.putAll(Histograms.of(slices));
        return plots;
    }

    private static Optional<Plot> plot(Kind kind, List<MeasuredSlice> slices) {
        List<MeasuredCurve> curves = slices.stream()
                .filter(slice -> slice.contents.plots)
                .flatMap(slice -> slice.curves().stream())
                .filter(curve -> kind.values
                        .apply(curve)
                        .filter(values -> !Double.isNaN(values.max()))
                        .isPresent())
                .collect(Collectors.toList());
        if (curves.isEmpty()) {
            return Optional.empty();
        }
        MeasuredSlice first = curves.get(0).slice;
        Ruler units = first.units;
        String along = units.scale.isKymograph() ? "Time (" + units.time + ")" : "Length (" + units.space + ")";
        Plot plot = new Plot(ValueType.word(kind) + " of " + first.origin.name, along, kind.label.apply(units));
        List<String> legend = new ArrayList<>();
        for (MeasuredCurve curve : curves) {
            addLine(plot, curve, kind.values.apply(curve).get());
            legend.add(
                    (slices.size() > 1 ? "slice " + curve.slice.number + ", " : "") + "curve " + curve.curve.number());
            plot.setLabel(legend.size() - 1, legend.get(legend.size() - 1));
        }
        plot.setColor(Color.BLACK);
        if (curves.size() > 1 && curves.size() <= MOST_IN_LEGEND) {
            plot.addLegend(String.join("\n", legend));
        }
        plot.setLimitsToFit(false);
        return Optional.of(plot);
    }

    private static void addLine(Plot plot, MeasuredCurve curve, Series values) {
        Scale scale = curve.slice.units.scale;
        double[] xs = new double[values.size()];
        double[] ys = new double[values.size()];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = scale.isKymograph() ? scale.timeOf(curve.path.at(values.place(i))) : values.place(i);
            ys[i] = values.value(i);
        }
        plot.setColor(new Color(COLOURS[(curve.curve.number() - 1) % COLOURS.length]));
        plot.addPoints(xs, ys, Plot.LINE);
    }
}
