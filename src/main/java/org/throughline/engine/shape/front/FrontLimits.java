package org.throughline.engine.shape.front;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.Mask;
import org.throughline.engine.search.Limits;
import org.throughline.geometry.Point;

/** Where a front may lie and how it may move, in the frame. */
final class FrontLimits {
    final Limits limits;
    final List<Point> pins;

    /** In pixels a row. */
    final double maxSpeed;

    private final Optional<Mask> region;

    // By row, the least and the greatest position.
    private final double[] from;
    private final double[] to;

    FrontLimits(FramedImage image, Limits limits, List<Point> through) {
        this(limits, image.pins(through), image.region, image.frame.height());
        Arrays.fill(to, image.frame.width() - 1);
    }

    private FrontLimits(Limits limits, List<Point> pins, Optional<Mask> region, int height) {
        this.limits = limits;
        this.pins = pins;
        this.maxSpeed = Math.tan(Math.toRadians(limits.maxSlope));
        this.region = region;
        this.from = new double[height];
        this.to = new double[height];
    }

    /** The same, without the pins, before ({@code side} -1) or after (1) another front. */
    FrontLimits beside(double[] other, int side) {
        FrontLimits narrower = new FrontLimits(limits, Collections.emptyList(), region, other.length);
        Arrays.setAll(narrower.from, y -> side > 0 ? other[y] : from[y]);
        Arrays.setAll(narrower.to, y -> side > 0 ? to[y] : other[y]);
        return narrower;
    }

    /** The same between two columns. */
    FrontLimits between(int first, int last) {
        FrontLimits narrower = new FrontLimits(limits, pins, region, from.length);
        Arrays.setAll(narrower.from, y -> Math.max(first, from[y]));
        Arrays.setAll(narrower.to, y -> Math.min(last, to[y]));
        return narrower;
    }

    /** Whether a position is allowed. Rows that the region leaves out wholly are bridged. */
    boolean allows(double x, int y) {
        return x > from[y] - 1
                && x < to[y] + 1
                && region.map(mask -> mask.isEmpty(y) || mask.contains(x, y)).orElse(true);
    }

    /** Forbids the pixels of a row outside the region. Those beyond another front only lose their evidence. */
    void wall(int y, float[] row) {
        Arrays.fill(row, 0, (int) Math.floor(from[y]), 0);
        Arrays.fill(row, (int) Math.ceil(to[y]) + 1, row.length, 0);
        region.ifPresent(mask -> mask.wall(y, row));
    }

    /** The position nearest to a wanted one that the sides and the other front allow. */
    double clamp(double x, int y) {
        return Math.max(from[y], Math.min(to[y], x));
    }
}
