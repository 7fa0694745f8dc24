package org.throughline.engine.shape.layers;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.throughline.engine.evidence.Response;

/** One curve of an ordered set, and what it looks like. */
public final class Border {
    /** Below this a Gaussian no longer smooths pixels, however coarse the image. */
    private static final double LEAST_SCALED_SIGMA = 0.7;

    /** The blur that an image's own edges have at least, in pixels. */
    private static final double OWN_BLUR = 0.7;

    /** An edge shows in the evidence over so many sigmas to either side. */
    private static final double SIGMAS = 3;

    private static final List<Set<Response>> KIN = Arrays.asList(
            EnumSet.of(Response.BRIGHT, Response.RIDGE),
            EnumSet.of(Response.DARK, Response.VALLEY),
            EnumSet.of(Response.RISING, Response.EDGE, Response.GRADIENT),
            EnumSet.of(Response.FALLING, Response.EDGE, Response.GRADIENT));

    public final String name;
    public final Response response;
    /** 0 stands for the plan's. */
    public final double sigma;
    /** How strong the border usually is, against the others: it tells like edges apart. */
    public final double strength;
    /** If present, what is searched in place of the response. */
    public final Optional<LearnedFilter> filter;

    public Border(String name, Response response, double sigma, double strength, Optional<LearnedFilter> filter) {
        this.name = name;
        this.response = response;
        this.sigma = sigma;
        this.strength = strength;
        this.filter = filter;
    }

    /** How far from the border its evidence reaches. */
    double reach() {
        return SIGMAS * Math.hypot(sigma, OWN_BLUR);
    }

    /** The distance within which two borders live on the same evidence; 0 if nothing is high for both. */
    double sharesWithin(Border other) {
        boolean alike = KIN.stream().anyMatch(kin -> kin.contains(response) && kin.contains(other.response));
        return alike ? Math.max(reach(), other.reach()) : 0;
    }

    /** The border with its lengths in pixels. */
    Border inPixels(double scale, double plannedSigma) {
        double own = sigma > 0 ? Math.max(Math.min(sigma, LEAST_SCALED_SIGMA), sigma * scale) : plannedSigma;
        return new Border(name, response, own, strength, filter.map(learned -> learned.times(scale)));
    }
}
