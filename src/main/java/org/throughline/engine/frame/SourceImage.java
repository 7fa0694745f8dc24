package org.throughline.engine.frame;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.throughline.geometry.Point;

/** A slice made ready to read: its pixels, its zero-filled margins, and the box round its region. */
public final class SourceImage {
    /** Beyond the reach of the usual filters and of the windows that measure noise. */
    private static final int SURROUND = 64;

    public final List<PixelReader> channels;
    final Optional<Mask.PixelTest> region;
    public final Optional<ZeroMargins> margins;
    public final int width;
    public final int height;

    private int left;
    private int top;
    private int right;
    private int bottom;

    public SourceImage(
            List<RandomAccessibleInterval<? extends RealType<?>>> images,
            Optional<Mask.PixelTest> region,
            boolean keepMargins) {
        this.width = (int) images.get(0).dimension(0);
        this.height = (int) images.get(0).dimension(1);
        this.region = region;
        this.right = width - 1;
        this.bottom = height - 1;
        requireSize("image");
        region.ifPresent(this::shrinkTo);
        this.channels = images.stream().map(PixelReader::new).collect(Collectors.toList());
        this.margins = keepMargins ? Optional.empty() : ZeroMargins.find(channels);
    }

    /** The box round the region, widened across the curves: a selection limits where they lie, not what is data. */
    public GridFrame grid(boolean horizontal) {
        int x = Math.max(0, left - (horizontal ? 0 : SURROUND));
        int y = Math.max(0, top - (horizontal ? SURROUND : 0));
        int lastX = Math.min(width - 1, right + (horizontal ? 0 : SURROUND));
        int lastY = Math.min(height - 1, bottom + (horizontal ? SURROUND : 0));
        return new GridFrame(x, y, lastX - x + 1, lastY - y + 1, horizontal);
    }

    public Point middle() {
        return new Point((left + right) / 2.0, (top + bottom) / 2.0);
    }

    /** The distance from a point to the furthest side of the box. */
    public double reachFrom(Point point) {
        return Math.max(Math.max(point.x() - left, right - point.x()), Math.max(point.y() - top, bottom - point.y()));
    }

    /** Whether the pixel nearest to a point is in the image and passes a test. */
    public boolean passes(Point point, Mask.PixelTest test) {
        long x = Math.round(point.x());
        long y = Math.round(point.y());
        return x >= 0 && y >= 0 && x < width && y < height && test.passes((int) x, (int) y);
    }

    /** Whether a curve may pass through a point: it is in the image, and in the region if there is one. */
    public boolean allows(Point point) {
        return passes(point, region.orElse((x, y) -> true));
    }

    /** The point, if it is in the image. */
    public Point requireInside(Point point) {
        if (!passes(point, (x, y) -> true)) {
            throw new InfeasibleException(
                    "The point " + point + " is outside the image of " + width + " x " + height + " pixels.");
        }
        return point;
    }

    private void shrinkTo(Mask.PixelTest allowed) {
        left = width;
        top = height;
        right = -1;
        bottom = -1;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (allowed.passes(x, y)) {
                    left = Math.min(left, x);
                    right = Math.max(right, x);
                    top = Math.min(top, y);
                    bottom = y;
                }
            }
        }
        if (right < 0) {
            throw new InfeasibleException("The region holds no pixel of the image.");
        }
        requireSize("region");
    }

    private void requireSize(String what) {
        if (right <= left || bottom <= top) {
            throw new InfeasibleException("The " + what + " is " + (right - left + 1) + " x " + (bottom - top + 1)
                    + " pixels, but a curve needs at least 2 rows and 2 columns.");
        }
    }

    /** Whether curves are confined to a region. */
    public boolean hasRegion() {
        return region.isPresent();
    }
}
