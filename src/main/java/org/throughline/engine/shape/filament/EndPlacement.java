package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;

/** Puts the ends of a filament where its contrast has fallen to half, or on the line that it branches from. */
final class EndPlacement {
    // In sigmas: how far an end may move, the stretch that gives the full contrast, and the longest way to a parent.
    private static final double PLAY = 6;
    private static final double STRETCH = 14;
    private static final double REACH = 30;

    /** The sigmas in which nothing need show between a branch and its parent, whose flank darkens them. */
    private static final double SHADOW = 4;

    // In pixels: as close as points a pixel apart are sure to come, and the least that is an approach.
    private static final double ON_LINE = 0.75;
    private static final double APPROACH = 0.05;

    /** Within so many sigmas, a line reaches under the flank of another. */
    private static final double BESIDE = 7;

    private final ScaleLevel finest;
    private final PointIndex lines;
    private final Predicate<Point> allowed;

    EndPlacement(ScaleLevel finest, PointIndex lines, Predicate<Point> allowed) {
        this.finest = finest;
        this.lines = lines;
        this.allowed = allowed;
    }

    /** One of the lines, ending at half its contrast, and before other lines. */
    Filament trimmed(Filament line) {
        return atBothEnds(line, (points, index, direction) -> trim(points, line, index, direction));
    }

    /** One of the lines, going on to the centreline of any that it runs into, or with {@code bundles} beside it. */
    Filament attached(Filament line, boolean bundles) {
        return atBothEnds(line, (points, index, direction) -> {
            PointIndex.Neighbour parent = parent(points, line, index, direction);
            if (parent != null) {
                List<LinePoint> beside =
                        bundles && parent.filament != line ? Bundle.beyond(points, parent) : Collections.emptyList();
                extend(
                        points,
                        beside.isEmpty()
                                ? foot(parent, points.get(points.size() - 1))
                                : beside.get(0).position());
                beside.stream()
                        .skip(1)
                        .filter(point -> allowed.test(point.position()))
                        .forEach(points::add);
            }
        });
    }

    /** The lines that the ends of one of them run into. */
    Stream<Filament> parents(Filament line) {
        return line.closed
                ? Stream.empty()
                : Stream.of(parent(line.points, line, line.size() - 1, 1), parent(line.reversed().points, line, 0, -1))
                        .filter(Objects::nonNull)
                        .map(parent -> parent.filament);
    }

    private static Filament atBothEnds(Filament line, Move move) {
        if (line.closed) {
            return line;
        }
        List<LinePoint> points = new ArrayList<>(line.points);
        move.apply(points, line.size() - 1, 1);
        points = new ArrayList<>(new Filament(points, false).reversed().points);
        move.apply(points, 0, -1);
        return new Filament(points, false);
    }

    private void trim(List<LinePoint> points, Filament line, int index, int direction) {
        int size = points.size();
        LinePoint end = points.get(size - 1);
        double full = plateau(points);
        int play = (int) Math.ceil(PLAY * end.level.sigma);
        for (int i = 1; i <= play; i++) {
            LinePoint next = end.ahead(i);
            if (!allowed.test(next.position()) || lines.nearest(next, 0, line, index + direction * i) != null) {
                break;
            }
            points.add(next);
        }
        int first = Math.max(size - play, size / 2 + 1);
        int best = first;
        double sum = 0;
        for (int i = first; i < points.size(); i++) {
            double share = points.get(i).ridge / full;
            sum += Double.isNaN(share) ? 0 : Samples.clamp(share, 0, 1) - 0.5;
            if (sum > 0) {
                sum = 0;
                best = i + 1;
            }
        }
        points.subList(best, points.size()).clear();
    }

    /** Where the last point, going straight on, comes closest to another line; null if it fades before. */
    private PointIndex.Neighbour parent(List<LinePoint> points, Filament line, int index, int direction) {
        LinePoint end = points.get(points.size() - 1);
        double sigma = end.level.sigma;
        double half = plateau(points) / 2;
        PointIndex.Neighbour parent = null;
        double closest = Double.POSITIVE_INFINITY;
        double dark = 0;
        for (int i = 0; i <= REACH * sigma && dark <= SHADOW * sigma; i++) {
            LinePoint next = end.ahead(i);
            PointIndex.Neighbour near = lines.nearest(next, PointIndex.RESOLUTION, line, index + direction * i);
            if (!allowed.test(next.position()) || parent != null && (near == null || closest < ON_LINE)) {
                break;
            }
            if (near == null) {
                dark += next.ridge > half || isBesideAnother(next, half, line, index + direction * i) ? 0 : 1;
            } else if (near.distance < closest - APPROACH) {
                closest = near.distance;
                parent = near;
            }
        }
        return parent;
    }

    /** Whether a line shows on one side, where another lies under its other flank. */
    private boolean isBesideAnother(LinePoint point, double least, Filament line, int index) {
        LinePoint whole = point.at(finest.atLeast(point.level.sigma));
        return whole.ridge + Math.abs(whole.step) > least && lines.nearest(point, BESIDE, line, index) != null;
    }

    /** The place on a parent's centreline, within a step of the nearest point, for which an end heads. */
    private static Point foot(PointIndex.Neighbour parent, LinePoint end) {
        LinePoint near = parent.point;
        double ahead = (near.x - end.x) * end.dx + (near.y - end.y) * end.dy;
        double along = (end.x + ahead * end.dx - near.x) * near.dx + (end.y + ahead * end.dy - near.y) * near.dy;
        int next = Math.max(0, Math.min(parent.filament.size() - 1, parent.index + (along > 0 ? 1 : -1)));
        return near.position().towards(parent.filament.get(next).position(), Math.min(1, Math.abs(along)));
    }

    private static void extend(List<LinePoint> points, Point target) {
        LinePoint end = points.get(points.size() - 1);
        double length = end.position().distanceTo(target);
        long steps = Math.max(1, Math.round(length));
        if (length < 0.5 && points.size() > 2) {
            points.remove(points.size() - 1);
        }
        for (int i = 1; i <= steps; i++) {
            Point next = end.position().towards(target, (double) i / steps);
            points.add(new LinePoint(next.x(), next.y(), end.dx, end.dy, end.level));
        }
    }

    private static double plateau(List<LinePoint> points) {
        int size = points.size();
        int from = (int) Math.max(0, size - STRETCH * points.get(size - 1).level.sigma);
        return Quantiles.median(points.subList(from, size).stream().mapToDouble(point -> point.ridge));
    }

    /** Changes the last points of a list. They end a line at an index, which goes on in a direction. */
    private interface Move {
        void apply(List<LinePoint> points, int index, int direction);
    }
}
