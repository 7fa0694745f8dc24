package org.throughline.engine.shape.filament;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Workers;

/** Every filament of a slice, in any direction and through crossings. */
public final class FilamentDetector implements ShapeDetector {
    /** The coarsest scale that is searched, in the finest, which is the plan's sigma. */
    static final double WIDTH_RANGE = 4;

    /** The pixels hold nothing finer. */
    private static final double LEAST_SIGMA = 0.5;

    /** The quantile that stands for the brightest filaments, so that a single outlier does not. */
    private static final double BRIGHTEST = 0.9;

    private static final int SURVEYED_SLICES = 3;
    private static final String[] COLOURS = {"red", "green", "blue"};

    @Override
    public CoarseModel coarseModel() {
        return CoarseModel.LINES;
    }

    @Override
    public Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Workers workers,
            BiFunction<Plan, FreeParameters, Plan> auto) {
        if (!open.feature && !open.sigma) {
            return draft;
        }
        LineSurvey survey = new LineSurvey(
                open.feature ? new int[] {1, -1} : new int[] {draft.evidence.response.sign()},
                open.sigma ? Double.NaN : Math.max(LEAST_SIGMA, draft.evidence.sigma));
        int slices = Math.min(count, SURVEYED_SLICES);
        for (int i = 0; i < slices; i++) {
            survey.add(
                    new SearchArea(sources.apply((2 * i + 1) * count / (2 * slices)), workers),
                    workers.stage((double) i / slices, (i + 1.0) / slices));
        }
        Response polarity = survey.sign() > 0 ? Response.RIDGE : Response.VALLEY;
        return draft.with(draft.evidence
                .withResponse(open.feature ? polarity : draft.evidence.response)
                .withSigma(open.sigma ? survey.sigma() : draft.evidence.sigma));
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        SearchArea area = new SearchArea(source, workers);
        int sign = plan.evidence.response.sign();
        double sigma = Math.max(LEAST_SIGMA, plan.evidence.sigma);
        int channel = LineSurvey.tellingChannels(area, new int[] {sign}, sigma, workers.stage(0, 0.1))[0];
        ScaleLevel finest = ScaleLevel.pyramid(area.read(channel, workers), sigma, WIDTH_RANGE * sigma, workers)
                .seeking(sign);
        FilamentTracer tracer =
                new FilamentTracer(area, finest, plan.request.minSignificance, workers.stage(0.1, 0.95));
        List<Filament> found = tracer.finished(plan.request.maxGap);
        PinnedFilament pinned = new PinnedFilament(area, plan.request.through);
        List<Filament> filaments = pinned.among(found, finest, tracer.fit(), workers);
        PointIndex lines = area.index(filaments, workers);
        List<ImageCurve> curves = workers.map(filaments.size(), (index, share) -> {
            Filament filament = filaments.get(index);
            ImageCurve curve = curve(filament, area);
            curve.response = Optional.of(plan.evidence.response);
            curve.significance = tracer.significance(filament, lines);
            curve.pinned = pinned.isPassedBy(filament);
            curve.uncertainty =
                    tracer.fit().adapted(filament).uncertainty(filament, FilamentTracer.pulled(filament, lines));
            return curve;
        });
        double brightest = Quantiles.of(
                curves.stream().mapToDouble(curve -> curve.brightness).toArray(), BRIGHTEST);
        curves.forEach(curve -> curve.brightness = curve.brightness < brightest ? curve.brightness / brightest : 1);
        curves.sort(Comparator.comparingDouble(curve -> curve.pinned ? Double.NEGATIVE_INFINITY : -curve.significance));
        if (channel > 0) {
            notes.add("Filaments were sought in the " + COLOURS[channel - 1] + " channel, which shows them best.");
        }
        PlanCheck.marginNote(source).ifPresent(notes::add);
        if (curves.isEmpty()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "No filament reaches a significance of %.1f. Check feature and sigma, or lower min-significance.",
                    plan.request.minSignificance));
        }
        notes.addAll(OverlookedLines.warnings(tracer.residual(), filaments, area, workers.stage(1, 1)));
        return curves;
    }

    private static ImageCurve curve(Filament filament, SearchArea area) {
        List<Point> points = area.inImage(filament.positions());
        ImageCurve curve = new ImageCurve(points, points, filament.closed);
        double[] heights = filament.values(point -> point.ridge / 2);
        curve.extent = new ArcPath(points, filament.closed).length();
        curve.brightness = Math.max(0, Quantiles.of(heights, 0.5));
        curve.score = Arrays.stream(heights).filter(Double::isFinite).sum();
        // Three sigmas to either side hold about two independent samples.
        curve.support = filament.smoothed(point -> point.z() * Math.sqrt(2), 3);
        return curve;
    }
}
