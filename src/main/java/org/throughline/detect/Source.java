package org.throughline.detect;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.feature.Pixels;
import org.throughline.feature.ZeroMargins;
import org.throughline.frame.GridFrame;
import org.throughline.geometry.Point;

/** A slice made ready to read: its pixels, its zero-filled margins, and the box round its region. */
final class Source {
    final List<Pixels> channels;
    final Optional<Region> region;
    final Optional<ZeroMargins> margins;
    final int width;
    final int height;

    private int left;
    private int top;
    private int right;
    private int bottom;

    Source(Slice slice, Settings settings) {
        this.width = slice.width();
        this.height = slice.height();
        this.region = slice.region();
        this.right = width - 1;
        this.bottom = height - 1;
        requireSize("image");
        region.ifPresent(this::shrinkTo);
        this.channels = slice.channels().stream().map(Pixels::new).collect(Collectors.toList());
        // Zeros cannot pass for a bright curve, and the plain method takes every pixel as it is.
        boolean plain = Resolved.feature(settings) == Feature.BRIGHT && settings.refine() == Refinement.NONE;
        this.margins = settings.keepMargins() || plain ? Optional.empty() : ZeroMargins.find(channels);
        settings.through().forEach(this::requireInside);
    }

    GridFrame grid(Direction direction) {
        return new GridFrame(left, top, right - left + 1, bottom - top + 1, direction == Direction.HORIZONTAL);
    }

    Point middle() {
        return new Point((left + right) / 2.0, (top + bottom) / 2.0);
    }

    /** The distance from a point to the furthest side of the box. */
    double reachFrom(Point point) {
        return Math.max(Math.max(point.x() - left, right - point.x()), Math.max(point.y() - top, bottom - point.y()));
    }

    /** Whether the pixel nearest to a point is in the image and passes a test. */
    boolean passes(Point point, Region test) {
        long x = Math.round(point.x());
        long y = Math.round(point.y());
        return x >= 0 && y >= 0 && x < width && y < height && test.contains((int) x, (int) y);
    }

    void requireInside(Point point) {
        if (!passes(point, (x, y) -> true)) {
            throw new DetectionException(
                    "The point " + point + " is outside the image of " + width + " x " + height + " pixels.");
        }
    }

    private void shrinkTo(Region allowed) {
        left = width;
        top = height;
        right = -1;
        bottom = -1;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (allowed.contains(x, y)) {
                    left = Math.min(left, x);
                    right = Math.max(right, x);
                    top = Math.min(top, y);
                    bottom = y;
                }
            }
        }
        if (right < 0) {
            throw new DetectionException("The region holds no pixel of the image.");
        }
        requireSize("region");
    }

    private void requireSize(String what) {
        if (right <= left || bottom <= top) {
            throw new DetectionException("The " + what + " is " + (right - left + 1) + " x " + (bottom - top + 1)
                    + " pixels, but a curve needs at least 2 rows and 2 columns.");
        }
    }
}
