package org.throughline.engine.shape.layers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.LocalBackground;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.PixelReader;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/** The evidence for each border in one slice, in units of its noise, so that borders can be weighed together. */
final class LayerEvidence {
    /**
     * Where two borders lie on one edge, the second earns this much a row. It is a little more than a stiff curve finds
     * in noise, so the border stays there rather than wander, and leaves for any edge of its own.
     */
    private static final float SHARED_CREDIT = 0.5f;

    final FramedImage framed;
    final double scale;
    /** In pixels. */
    final LayerSpec spec;

    private final List<SearchSpace> spaces = new ArrayList<>();
    private final Map<SearchSpace, RowImage> weighed = new HashMap<>();

    LayerEvidence(FramedImage framed, LayerSpec spec, double scale, Plan plan, Workers workers) {
        this.framed = framed;
        this.spec = spec;
        this.scale = scale;
        Map<String, SearchSpace> shared = new HashMap<>();
        for (Border border : spec.borders) {
            spaces.add(border.filter
                    .map(filter -> space(filter, plan, workers))
                    .orElseGet(() -> shared.computeIfAbsent(
                            border.response + " " + border.sigma,
                            key -> space(framed, border.response, border.sigma, plan, workers))));
        }
    }

    /** Among layers the neighbours are no clutter, and no ground either: the response is weighed by its noise alone. */
    private SearchSpace space(FramedImage image, Response response, double sigma, Plan plan, Workers workers) {
        SearchSpace space = plan.with(new EvidencePlan(response, sigma, 0)).searchSpace(image, workers);
        LocalBackground background = new LocalBackground(space.evidence.response(), space.window, false, workers);
        float saturation = (float) plan.evidence.saturation;
        RowImage saturated = background.overNoise(background.subtracted()).map((y, row, missing) -> {
            for (int x = 0; x < row.length; x++) {
                row[x] /= 1 + saturation * Math.abs(row[x]);
            }
            return missing;
        });
        weighed.put(
                space,
                RowImages.stored(framed.region.map(mask -> mask.cut(saturated)).orElse(saturated), workers));
        return space;
    }

    /** A look has learned what its surroundings count. It is a log-likelihood, whose spread stands in for the noise. */
    private SearchSpace space(LearnedFilter filter, Plan plan, Workers workers) {
        EvidencePlan plain = new EvidencePlan(Response.BRIGHT, filter.step / 2, 0);
        SearchSpace space = plan.with(plain).searchSpace(seenWith(filter, workers), workers);
        float factor = space.evidence.unit() > 0 ? (float) (1 / space.evidence.unit()) : 0;
        weighed.put(space, space.evidence.saturated().map((y, row, missing) -> {
            Rows.scale(row, factor);
            return missing;
        }));
        return space;
    }

    int count() {
        return spaces.size();
    }

    SearchSpace space(int border) {
        return spaces.get(border);
    }

    /** What a search sums for a border, in a view. */
    float[][] inView(int border, ShearedView view) {
        return view.of(weighed.get(spaces.get(border)));
    }

    /** How much of a value a border does not earn on an edge that another has taken, from 0 to 1 of its reach away. */
    static double beyondCredit(double value, double away) {
        return Math.max(0, value - SHARED_CREDIT * (1 - away));
    }

    /** 1 up to half of a distance, falling to 0 at the whole. */
    static double nearness(double distance, double within) {
        return Math.max(0, Math.min(1, 2 - 2 * distance / within));
    }

    private FramedImage seenWith(LearnedFilter filter, Workers workers) {
        CurveFrame frame = framed.frame;
        CurveFrame filtered = new CurveFrame() {
            @Override
            public int width() {
                return frame.width();
            }

            @Override
            public int height() {
                return frame.height();
            }

            @Override
            public Point toImage(double x, double y) {
                return frame.toImage(x, y);
            }

            @Override
            public Point fromImage(Point point) {
                return frame.fromImage(point);
            }

            @Override
            public int margin() {
                return frame.margin();
            }

            @Override
            public RowImage view(PixelReader pixels) {
                return filter.of(frame.view(pixels));
            }
        };
        return new FramedImage(framed.source, filtered, workers);
    }
}
