package org.throughline.engine.locate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.numeric.Quantiles;

/** Reads sigma, links and bend off curves that have been located. */
final class ParameterEstimator {
    private static final double[] SIGMAS = EvidencePlan.sigmas();

    /** With filters scaled as ours are, the response over this power of sigma peaks at a curve's own width. */
    private static final double OWN_WIDTH = 0.5;

    /** A curve that is so many deviations high in one row needs no wider filter, which would only displace it. */
    private static final double CLEAR = 4;

    /** A curve that is lower than this many deviations in one row needs the sigma that lifts it most. */
    private static final double FAINT = 1.5;

    /** Beyond this sigma, an edge loses more in position than it gains over the noise. */
    private static final double WIDEST_FOR_NOISE = 3;

    /** A link is so long that its sum stands this many deviations high. */
    private static final double CLEAR_LINK = 8;

    /** Shorter links, in pixels and in sigmas, would follow the grid and the blur. */
    private static final int SHORTEST_LINK = 5;

    private static final double SHORTEST_IN_SIGMAS = 3;

    /** Enough for a closed curve to be any oval. */
    private static final int FEWEST_LINKS = 6;

    /** The bend in degrees for links of one row. It falls with the root of their rows, as a sum's noise does. */
    private static final double BEND = 120;

    private static final double LEAST_BEND = 10;

    /** Interpolation and JPEG tie nearer rows together. */
    private static final int LAG = 4;

    /** The median size of a difference between two values, in deviations of one. */
    private static final double MEDIAN_DIFFERENCE = 0.954;

    private final double sigma;
    private final double height;

    /** The height in deviations of one row's noise. */
    private final double clarity;

    private ParameterEstimator(Corridor corridor, Response response, double sigma) {
        int reach =
                (int) Math.ceil(Math.min(corridor.tolerance, 2 * sigma) + (response == Response.EDGE ? 3 * sigma : 0));
        float[][] values = corridor.ribbon(response, sigma, reach);
        double[] means = Corridor.profile(values);
        double[] changes = IntStream.range(LAG, values.length)
                .mapToDouble(y -> Math.abs(values[y][reach] - values[y - LAG][reach]))
                .filter(Double::isFinite)
                .toArray();
        double noise = changes.length == 0 ? 0 : Quantiles.of(changes, 0.5) / MEDIAN_DIFFERENCE;
        this.sigma = sigma;
        // The size of a slope is above zero in noise too.
        double ground = response == Response.EDGE ? Arrays.stream(means).min().orElse(0) : 0;
        this.height = Math.max(0, Arrays.stream(means).max().orElse(0) - ground);
        this.clarity = height / Math.max(noise, Float.MIN_NORMAL);
    }

    /** The draft with the open values that suit the middling one of some corridors. */
    static Plan of(List<Corridor> corridors, Plan draft, FreeParameters open) {
        List<Plan> plans =
                corridors.stream().map(corridor -> of(corridor, draft, open)).collect(Collectors.toList());
        plans.sort(Comparator.comparingDouble(plan -> plan.evidence.sigma));
        EvidencePlan evidence = plans.get((plans.size() - 1) / 2).evidence;
        plans.sort(Comparator.comparingInt(plan -> plan.limits.links));
        return plans.get((plans.size() - 1) / 2).with(evidence);
    }

    /** The draft with values that can be given back, where nothing was located. */
    static Plan idle(Plan draft, FreeParameters open) {
        return open.links && draft.frame.closed
                ? draft.with(draft.limits.with(FEWEST_LINKS, draft.limits.maxBend))
                : draft;
    }

    private static Plan of(Corridor corridor, Plan draft, FreeParameters open) {
        Response response = contrast(draft.evidence.response);
        ParameterEstimator best =
                new ParameterEstimator(corridor, response, open.sigma ? SIGMAS[0] : Math.max(1, draft.evidence.sigma));
        for (int i = 1; open.sigma && i < SIGMAS.length; i++) {
            // The first peak, as a wider filter would merge the curve with a neighbour and peak again.
            ParameterEstimator wider = new ParameterEstimator(corridor, response, SIGMAS[i]);
            if (!wider.beats(best)) {
                break;
            }
            best = wider;
        }
        int rows = corridor.framed.frame.height() - 1;
        double shortest = Math.max(SHORTEST_LINK, SHORTEST_IN_SIGMAS * best.sigma);
        double wanted =
                Math.max(FEWEST_LINKS, rows / Math.max(corridor.shortestLink, Math.pow(CLEAR_LINK / best.clarity, 2)));
        int links = open.links
                ? (int) Math.max(draft.frame.closed ? 3 : 1, Math.min(wanted, rows / shortest))
                : draft.limits.links;
        double bend = Math.max(LEAST_BEND, Math.min(90, Math.rint(BEND / Math.sqrt((double) rows / links))));
        return draft.with(open.sigma ? draft.evidence.withSigma(best.sigma) : draft.evidence)
                .with(draft.limits.with(links, open.bend ? bend : draft.limits.maxBend));
    }

    /** The filter that tells a curve's height: brightness does not, as it includes the ground. */
    private static Response contrast(Response response) {
        if (response.isLevel()) {
            return response.sign() > 0 ? Response.RIDGE : Response.VALLEY;
        }
        return response == Response.GRADIENT ? Response.EDGE : response;
    }

    private boolean beats(ParameterEstimator narrower) {
        return narrower.clarity < CLEAR && height > narrower.height * Math.pow(sigma / narrower.sigma, OWN_WIDTH)
                || narrower.clarity < FAINT && clarity > narrower.clarity && sigma <= WIDEST_FOR_NOISE;
    }
}
