package org.throughline.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Items at positions in the plane, in square cells, so that near ones are found without looking at all. */
public final class SpatialHash<T> {
    private final double reach;
    private final Map<Long, List<T>> cells = new HashMap<>();

    /** For queries that reach no further than this. */
    public SpatialHash(double reach) {
        this.reach = reach;
    }

    /** Puts an item at a position. */
    public void add(Point at, T item) {
        cells.computeIfAbsent(cell(at, 0, 0), empty -> new ArrayList<>()).add(item);
    }

    /** Hands over every item within the reach of a point, and some that lie further. */
    public void forEachNear(Point at, Consumer<T> action) {
        for (int down = -1; down <= 1; down++) {
            for (int right = -1; right <= 1; right++) {
                cells.getOrDefault(cell(at, right, down), Collections.emptyList())
                        .forEach(action);
            }
        }
    }

    private long cell(Point at, int right, int down) {
        // An odd factor spreads the rows over the hash table.
        return (long) Math.floor(at.x() / reach + right) + 0x9E3779B1L * (long) Math.floor(at.y() / reach + down);
    }
}
