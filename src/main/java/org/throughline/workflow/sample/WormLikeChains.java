package org.throughline.workflow.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

/** Stiff filaments that lie at random and cross, one of them with a branch. All in pixels. */
public final class WormLikeChains {
    static final int SIZE = 420;

    private static final int COUNT = 16;
    private static final double STEP = 0.5;
    private static final int MARGIN = 8;
    private static final int LEAST_STEPS = 200;
    private static final double CLEARANCE = 12;

    /** One layout for every noise, so that the manual can tell what to expect. */
    private static final long LAYOUT = 7;

    private WormLikeChains() {}

    /** The centrelines, in steps of half a pixel. */
    public static List<List<Point>> centrelines() {
        Random random = new Random(LAYOUT);
        List<List<Point>> lines = new ArrayList<>();
        while (lines.size() < COUNT - 1) {
            Point start = new Point(SIZE * random.nextDouble(), SIZE * random.nextDouble());
            List<Point> line = walk(start, 2 * Math.PI * random.nextDouble(), 100 + random.nextInt(300), random);
            if (line.size() >= LEAST_STEPS && lines.stream().allMatch(other -> crossesClearly(line, other))) {
                lines.add(line);
            }
        }
        List<Point> trunk = lines.get(0);
        Point fork = trunk.get(trunk.size() / 2);
        Point next = trunk.get(trunk.size() / 2 + 1);
        lines.add(walk(fork, Math.atan2(next.y() - fork.y(), next.x() - fork.x()) + 1, 90, random));
        return lines;
    }

    /** The curvature is a first-order autoregressive process, so bends are gentle and last. */
    private static List<Point> walk(Point start, double firstAngle, int length, Random random) {
        List<Point> line = new ArrayList<>();
        double angle = firstAngle;
        double curvature = 0;
        for (Point at = start; line.size() < length / STEP && isInside(at); angle += STEP * curvature) {
            line.add(at);
            at = new Point(at.x() + STEP * Math.cos(angle), at.y() + STEP * Math.sin(angle));
            curvature = 0.995 * curvature + 0.0009 * random.nextGaussian();
        }
        return line;
    }

    /** Filaments that run along each other, or end on each other, could not be told apart by eye either. */
    private static boolean crossesClearly(List<Point> line, List<Point> other) {
        return endsClear(line, other)
                && endsClear(other, line)
                && line.stream().filter(nearTo(other)).count() * STEP < 4 * CLEARANCE;
    }

    private static boolean endsClear(List<Point> line, List<Point> other) {
        return Stream.of(line.get(0), line.get(line.size() - 1)).noneMatch(nearTo(other));
    }

    private static Predicate<Point> nearTo(List<Point> line) {
        NearestPoint nearest = new NearestPoint(new ArcPath(line, false));
        return point -> point.distanceTo(nearest.to(point)) < CLEARANCE;
    }

    private static boolean isInside(Point point) {
        return Math.min(point.x(), point.y()) >= MARGIN && Math.max(point.x(), point.y()) < SIZE - MARGIN - 1;
    }
}
