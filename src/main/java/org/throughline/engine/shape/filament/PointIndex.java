package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Finds the filaments that pass a place, by a grid of cells. Each point covers a disc by its scale. */
final class PointIndex {
    /** Within so many sigmas, two lines cannot be told apart. */
    static final double RESOLUTION = 2;

    private static final int CELL = 8;

    /** A filament meets itself only beyond so many times its distance, counted along it. */
    private static final double LOOP = 4;

    private final int columns;
    private final int rows;
    private final List<List<Entry>> cells;

    PointIndex(Plane image, List<Filament> filaments) {
        this.columns = image.width / CELL + 1;
        this.rows = image.height / CELL + 1;
        this.cells = new ArrayList<>(Collections.nCopies(columns * rows, Collections.emptyList()));
        filaments.forEach(this::add);
    }

    void add(Filament filament) {
        for (int i = 0; i < filament.size(); i++) {
            add(filament, i);
        }
    }

    void add(Filament filament, int index) {
        Entry entry = new Entry(filament, index);
        LinePoint point = entry.point;
        double radius = RESOLUTION * point.level.sigma;
        for (int row = cell(point.y - radius, rows); row <= cell(point.y + radius, rows); row++) {
            for (int column = cell(point.x - radius, columns); column <= cell(point.x + radius, columns); column++) {
                if (cells.get(row * columns + column).isEmpty()) {
                    cells.set(row * columns + column, new ArrayList<>());
                }
                cells.get(row * columns + column).add(entry);
            }
        }
    }

    /** Visits, perhaps more than once, the points that cover a place or lie within a distance of it. */
    void forEachNear(LinePoint place, double radius, Consumer<Entry> visitor) {
        for (int row = cell(place.y - radius, rows); row <= cell(place.y + radius, rows); row++) {
            for (int column = cell(place.x - radius, columns); column <= cell(place.x + radius, columns); column++) {
                for (Entry entry : cells.get(row * columns + column)) {
                    if (entry.point.distanceTo(place) < Math.max(radius, RESOLUTION * entry.point.level.sigma)) {
                        visitor.accept(entry);
                    }
                }
            }
        }
    }

    /** The nearest of those points, or null. The place has an index on a filament, whose stretch there is left out. */
    Entry nearest(LinePoint place, double radius, Filament own, int index) {
        Entry[] nearest = {null};
        double ownReach = LOOP * Math.max(radius, RESOLUTION * place.level.sigma);
        forEachNear(place, radius, entry -> {
            int along = Math.abs(entry.index - index);
            boolean same = entry.filament == own
                    && (own.closed ? Math.min(along, own.size() - along) : along)
                            < Math.max(ownReach, LOOP * RESOLUTION * entry.point.level.sigma);
            if (!same && (nearest[0] == null || entry.point.distanceTo(place) < nearest[0].point.distanceTo(place))) {
                nearest[0] = entry;
            }
        });
        return nearest[0];
    }

    /** Whether another line covers a point of a filament, or passes within so many of the point's sigmas. */
    boolean isCovered(Filament filament, int index, double sigmas) {
        LinePoint point = filament.get(index);
        return nearest(point, sigmas * point.level.sigma, filament, index) != null;
    }

    private static int cell(double coordinate, int count) {
        return Math.max(0, Math.min(count - 1, (int) (coordinate / CELL)));
    }

    /** A point of a filament. */
    static final class Entry {
        final Filament filament;
        final int index;
        final LinePoint point;

        Entry(Filament filament, int index) {
            this.filament = filament;
            this.index = index;
            this.point = filament.get(index);
        }
    }
}
