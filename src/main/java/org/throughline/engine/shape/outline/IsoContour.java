package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.geometry.Point;

/** Follows a line of equal brightness. Unlike rays across an outline, it gets round any bend and into any arm. */
final class IsoContour {
    /** The line starts within so many cells of the point that gives its level. */
    private static final int REACH = 3;

    private final BinnedImage view;
    private final double level;
    private final int sign;

    /** Round what is brighter than a level, or darker if the sign is -1. */
    IsoContour(BinnedImage view, double level, int sign) {
        this.view = view;
        this.level = level;
        this.sign = sign;
    }

    /** The closed line that passes near a point, with the object on its right. */
    Optional<Contour> near(Point point) {
        int column = (int) Math.round(view.column(point.x()));
        int row = (int) Math.round(view.row(point.y()));
        for (int step = 0; step <= REACH; step++) {
            for (int[] way : new int[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
                int x = column + step * way[0];
                int y = row + step * way[1];
                if (isInside(x, y) != isInside(x + way[0], y + way[1])) {
                    return Optional.of(
                            isInside(x, y)
                                    ? from(x, y, way[0], way[1])
                                    : from(x + way[0], y + way[1], -way[0], -way[1]));
                }
            }
        }
        return Optional.empty();
    }

    /** Walks along the sides of cells, from the side of an inner one that faces outwards. */
    private Contour from(int firstX, int firstY, int firstOutX, int firstOutY) {
        List<Point> points = new ArrayList<>();
        int x = firstX;
        int y = firstY;
        int outX = firstOutX;
        int outY = firstOutY;
        do {
            points.add(view.toImage(x + outX / 2.0, y + outY / 2.0));
            int aheadX = -outY;
            int aheadY = outX;
            if (!isInside(x + aheadX, y + aheadY)) {
                outX = aheadX;
                outY = aheadY;
            } else if (isInside(x + aheadX + outX, y + aheadY + outY)) {
                x += aheadX + outX;
                y += aheadY + outY;
                outX = -aheadX;
                outY = -aheadY;
            } else {
                x += aheadX;
                y += aheadY;
            }
        } while (x != firstX || y != firstY || outX != firstOutX || outY != firstOutY);
        return new Contour(points);
    }

    private boolean isInside(int column, int row) {
        return sign * (view.at(view.toImage(column, row)) - level) > 0;
    }
}
