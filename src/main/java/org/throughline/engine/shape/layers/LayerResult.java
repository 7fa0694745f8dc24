package org.throughline.engine.shape.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Polyline;

/** Makes named and judged curves of the borders' positions. */
final class LayerResult {
    private final LayerEvidence evidence;
    private final Plan plan;

    LayerResult(LayerEvidence evidence, Plan plan) {
        this.evidence = evidence;
        this.plan = plan;
    }

    /** All borders, given by row, or none if not one of them is significant enough. */
    List<ImageCurve> curves(double[][] lines, double[][] uncertainties, List<String> notes) {
        List<FramedCurve> traces = new ArrayList<>();
        for (int border = 0; border < lines.length; border++) {
            traces.add(trace(evidence.space(border), lines[border], uncertainties[border]));
        }
        double least = plan.request.minSignificance;
        if (traces.stream().allMatch(trace -> trace.significance < least)) {
            notes.add(String.format(Locale.ROOT, "No border reaches a significance of %.1f.", least));
            return Collections.emptyList();
        }
        List<ImageCurve> curves = new ArrayList<>();
        for (int i = 0; i < lines.length; i++) {
            ImageCurve curve = traces.get(i).inImage(evidence.framed.frame);
            curve.name = evidence.spec.borders.get(i).name;
            curve.response = Optional.of(evidence.spec.borders.get(i).response);
            curve.layerName = i < evidence.spec.gaps.size() ? evidence.spec.gaps.get(i).name : "";
            curves.add(curve);
        }
        return curves;
    }

    private FramedCurve trace(SearchSpace space, double[] xs, double[] uncertainty) {
        int[] inside =
                IntStream.range(0, xs.length).filter(y -> isInside(xs[y], y)).toArray();
        int first = inside.length > 1 ? inside[0] : 0;
        int last = inside.length > 1 ? inside[inside.length - 1] : xs.length - 1;
        Polyline line = Polyline.dense(first, last, y -> Math.max(0, Math.min(space.bands.width() - 1, xs[y])));
        int[] rows = IntStream.rangeClosed(0, space.bands.count())
                .map(vertex -> Math.max(first, Math.min(last, space.bands.row(vertex))))
                .distinct()
                .toArray();
        FramedCurve trace = new FramedCurve();
        trace.polyline = new Polyline(
                rows, vertex -> plan.refine.vertices ? line.at(rows[vertex]) : Math.round(line.at(rows[vertex])));
        trace.line = plan.refine.centreline ? line : trace.polyline;
        trace.pixels = line.withX(vertex -> Math.round(line.x(vertex)));
        trace.score = space.score(trace.pixels);
        if (plan.refine.confidence) {
            trace.uncertainty = Arrays.copyOfRange(uncertainty, first, last + 1);
            new ConfidenceEstimator(space).assess(trace);
        }
        return trace;
    }

    private boolean isInside(double x, int y) {
        FramedImage framed = evidence.framed;
        return x > -0.5
                && x < framed.frame.width() - 0.5
                && framed.region.map(region -> region.contains(x, y)).orElse(true);
    }
}
