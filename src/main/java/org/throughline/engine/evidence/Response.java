package org.throughline.engine.evidence;

import java.util.List;
import java.util.stream.Collectors;
import org.throughline.numeric.RowImage;

/** The filters that make a kind of curve high. */
public enum Response {
    BRIGHT(Filters::brightness, 1),
    DARK(Filters::brightness, -1),
    RIDGE(Filters::crest, 1),
    VALLEY(Filters::crest, -1),
    EDGE(Filters::steepness, 1),
    RISING(Filters::slope, 1),
    FALLING(Filters::slope, -1),
    GRADIENT(Filters::gradient, 1);

    private final Filter filter;
    private final int sign;

    Response(Filter filter, int sign) {
        this.filter = filter;
        this.sign = sign;
    }

    /** The response of an image's one or three channels. */
    public RowImage of(List<RowImage> channels, double sigma) {
        return of(channels, sigma, false);
    }

    /** The same, {@code mended} for a tilt at the sides and for clipped peaks. */
    RowImage of(List<RowImage> channels, double sigma, boolean mended) {
        List<RowImage> images = isCrest() && mended
                ? channels.stream()
                        .map(channel -> ClippedPeaks.rounded(channel, sign))
                        .collect(Collectors.toList())
                : channels;
        RowImage response = filter.apply(images, sigma, mended);
        return sign > 0 ? response : Filters.negated(response);
    }

    /** What the response lacks because the pixels were read without this level. */
    public double offset(double level) {
        return isLevel() ? sign * level : 0;
    }

    /** Whether the response is the smoothed image itself. */
    public boolean isLevel() {
        return this == BRIGHT || this == DARK;
    }

    /** Whether the response is a second derivative. */
    public boolean isCrest() {
        return this == RIDGE || this == VALLEY;
    }

    /** Whether the curve is a line, with the same ground on both sides, and no step. */
    public boolean isLine() {
        return isLevel() || isCrest();
    }

    /** 1 for what is bright or rises, -1 for the opposite. */
    public int sign() {
        return sign;
    }

    /** The filter for the opposite polarity, whose response is this one's negated; itself if there is none. */
    public Response opposite() {
        return this == EDGE || this == GRADIENT ? this : values()[ordinal() + sign];
    }

    private interface Filter {
        RowImage apply(List<RowImage> channels, double sigma, boolean tilted);
    }

    /** The filter for a line of the same sign on any ground. */
    public Response crest() {
        return sign > 0 ? RIDGE : VALLEY;
    }
}
