package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.throughline.numeric.Workers;

/**
 * Finds the filaments that pass a place, by a grid of cells. Each point covers a disc by its scale.
 * Unlike a {@link org.throughline.geometry.SpatialHash}, it holds runs of points, and each has its own radius.
 */
final class PointIndex {
    /** Within so many sigmas, two lines cannot be told apart. */
    static final double RESOLUTION = 2;

    private static final int CELL = 8;

    /** Every strip looks at every point, so more gain nothing. */
    private static final int MOST_STRIPS = 8;

    /** A filament meets itself only beyond so many times the distance, counted along it. */
    private static final double LOOP = 4;

    private final int columns;
    private final int rows;
    private final List<List<Run>> cells;

    PointIndex(int width, int height, List<Filament> filaments, Workers workers) {
        this.columns = width / CELL + 1;
        this.rows = height / CELL + 1;
        // All cells share one empty list until they get a point.
        this.cells = new ArrayList<>(Collections.nCopies(columns * rows, new ArrayList<>()));
        // Each thread fills its own rows of cells, in the same order as one would.
        int strips = Math.min(workers.threads(), MOST_STRIPS);
        workers.forEach(
                strips,
                strip -> filaments.forEach(line -> add(line, strip * rows / strips, (strip + 1) * rows / strips)));
    }

    void add(Filament filament) {
        add(filament, 0, rows);
    }

    private void add(Filament filament, int top, int until) {
        for (int i = 0; i < filament.size(); i++) {
            add(filament, i, top, until);
        }
    }

    private void add(Filament filament, int index, int top, int until) {
        LinePoint point = filament.get(index);
        double radius = RESOLUTION * point.level.sigma;
        int last = Math.min(until - 1, cell(point.y + radius, rows));
        for (int row = Math.max(top, cell(point.y - radius, rows)); row <= last; row++) {
            for (int column = cell(point.x - radius, columns); column <= cell(point.x + radius, columns); column++) {
                if (cells.get(row * columns + column).isEmpty()) {
                    cells.set(row * columns + column, new ArrayList<>(2));
                }
                List<Run> runs = cells.get(row * columns + column);
                Run open = runs.isEmpty() ? null : runs.get(runs.size() - 1);
                if (open != null && open.filament == filament && open.until == index) {
                    open.until++;
                } else {
                    runs.add(new Run(filament, index));
                }
            }
        }
    }

    /** The nearest point that covers a place or lies within so many of the place's sigmas; null if there is none. */
    Neighbour nearest(LinePoint place, double sigmas) {
        return nearest(place, sigmas, null, 0);
    }

    /** The same for a place that has an index on a filament, whose own stretch there is left out. */
    Neighbour nearest(LinePoint place, double sigmas, Filament own, int index) {
        return search(place, sigmas, own, index, false);
    }

    /** Whether another line covers a point of a filament, or passes within so many of the point's sigmas. */
    boolean isCovered(Filament filament, int index, double sigmas) {
        return search(filament.get(index), sigmas, filament, index, true) != null;
    }

    private Neighbour search(LinePoint place, double sigmas, Filament own, int index, boolean anyWillDo) {
        double radius = sigmas * place.level.sigma;
        double loop = LOOP * Math.max(sigmas, RESOLUTION) * place.level.sigma + 2 * CELL;
        Neighbour nearest = null;
        for (int row = cell(place.y - radius, rows); row <= cell(place.y + radius, rows); row++) {
            for (int column = cell(place.x - radius, columns); column <= cell(place.x + radius, columns); column++) {
                for (Run run : cells.get(row * columns + column)) {
                    if (run.filament != own || run.stepsTo(index) > loop) {
                        nearest = run.nearer(place, radius, nearest);
                    }
                    if (anyWillDo && nearest != null) {
                        return nearest;
                    }
                }
            }
        }
        return nearest;
    }

    private static int cell(double coordinate, int count) {
        return Math.max(0, Math.min(count - 1, (int) coordinate / CELL));
    }

    /** A point of a filament, and its distance from the place that was asked for. */
    static final class Neighbour {
        final Filament filament;
        final int index;
        final LinePoint point;
        final double distance;

        Neighbour(Filament filament, int index, double distance) {
            this.filament = filament;
            this.index = index;
            this.point = filament.get(index);
            this.distance = distance;
        }
    }

    /** Successive points of a filament that reach into one cell. */
    private static final class Run {
        final Filament filament;
        final int from;
        int until;

        Run(Filament filament, int index) {
            this.filament = filament;
            this.from = index;
            this.until = index + 1;
        }

        int stepsTo(int index) {
            int steps = Math.max(from - index, index - until);
            return filament.closed ? Math.min(steps, filament.size() - steps - (until - from)) : steps;
        }

        Neighbour nearer(LinePoint place, double radius, Neighbour best) {
            double least = best == null ? Double.POSITIVE_INFINITY : best.distance;
            int found = -1;
            for (int i = from; i < until; i++) {
                LinePoint point = filament.get(i);
                double distance = point.distanceTo(place);
                if (distance < least && (distance < radius || distance < RESOLUTION * point.level.sigma)) {
                    least = distance;
                    found = i;
                }
            }
            return found < 0 ? best : new Neighbour(filament, found, least);
        }
    }
}
