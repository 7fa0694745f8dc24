package org.throughline.workflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;

/**
 * Where each point of a flat page lies in its photograph. The corners give the perspective; what is left of the
 * borders' bends is blended across the page, as a Coons patch.
 */
final class Flattening {
    /** The focal length of a phone's main camera, in lengths of the photograph's longer side. */
    private static final double USUAL_FOCUS = 0.8;

    /** By what factor other cameras differ, as a logarithm. */
    private static final double FOCUS_SPREAD = 0.5;

    /** The cosine by which the corners of a real page miss a right angle. */
    private static final double SKEW = 0.01;

    private static final int FOCUS_STEPS = 200;

    /** A border is measured in so many pieces at most, so that its noise adds no length. */
    private static final int PIECES = 100;

    final int width;
    final int height;

    /** The columns of the projective map from the unit square. */
    private final double[][] map;

    // The borders in that square: x and y at even steps of their length, from the top or the left.
    private final Point[] top;
    private final Point[] right;
    private final Point[] bottom;
    private final Point[] left;

    /** From four borders, each from corner to corner clockwise from the top left, in a photograph of this size. */
    Flattening(List<List<Point>> borders, int photoWidth, int photoHeight) {
        Point[] corners = borders.stream().map(border -> border.get(0)).toArray(Point[]::new);
        this.map = fromSquare(corners);
        double aspect =
                aspect(new Point((photoWidth - 1) / 2.0, (photoHeight - 1) / 2.0), Math.max(photoWidth, photoHeight));
        // No side loses detail.
        double tall = Math.max(
                Math.max(corners[1].distanceTo(corners[2]), corners[3].distanceTo(corners[0])),
                Math.max(corners[0].distanceTo(corners[1]), corners[2].distanceTo(corners[3])) / aspect);
        double scale = Math.min(tall, 2.0 * Math.max(photoWidth, photoHeight) / Math.max(1, aspect));
        this.width = (int) Math.max(1, Math.round(scale * aspect));
        this.height = (int) Math.max(1, Math.round(scale));
        this.top = inSquare(borders.get(0), width, false);
        this.right = inSquare(borders.get(1), height, false);
        this.bottom = inSquare(borders.get(2), width, true);
        this.left = inSquare(borders.get(3), height, true);
    }

    /** Where a pixel of the flat page lies in the photograph. */
    Point toPhoto(int x, int y) {
        double u = (x + 0.5) / width;
        double v = (y + 0.5) / height;
        Point down = top[x].towards(bottom[x], v);
        Point across = left[y].towards(right[y], u);
        double s = down.x() + across.x() - u;
        double t = down.y() + across.y() - v;
        double depth = map[0][2] * s + map[1][2] * t + map[2][2];
        return new Point(
                (map[0][0] * s + map[1][0] * t + map[2][0]) / depth,
                (map[0][1] * s + map[1][1] * t + map[2][1]) / depth);
    }

    private static double[][] fromSquare(Point[] corners) {
        double[][] rays =
                Arrays.stream(corners).map(p -> new double[] {p.x(), p.y(), 1}).toArray(double[][]::new);
        // The depths at which the far corner completes the parallelogram of the other three.
        double along = volume(rays[0], rays[2], rays[3]) / volume(rays[1], rays[2], rays[3]);
        double down = volume(rays[0], rays[2], rays[1]) / volume(rays[3], rays[2], rays[1]);
        double[][] columns = {new double[3], new double[3], rays[0]};
        Arrays.setAll(columns[0], i -> along * rays[1][i] - rays[0][i]);
        Arrays.setAll(columns[1], i -> down * rays[3][i] - rays[0][i]);
        return columns;
    }

    /**
     * The page's width over its height, for the focal length at which its corners are square. Where two sides are
     * parallel in the photograph any length does that, and the usual one is taken.
     */
    private double aspect(Point middle, double size) {
        double aspect = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int step = -FOCUS_STEPS; step <= FOCUS_STEPS; step++) {
            double deviations = 3.0 * step / FOCUS_STEPS;
            double focus = USUAL_FOCUS * size * StrictMath.exp(deviations * FOCUS_SPREAD);
            double[] along = inSpace(map[0], middle, focus);
            double[] down = inSpace(map[1], middle, focus);
            double cosine = dot(along, down) / Math.sqrt(dot(along, along) * dot(down, down));
            double misfit = Math.pow(cosine / SKEW, 2) + deviations * deviations;
            if (misfit < least) {
                least = misfit;
                aspect = Math.sqrt(dot(along, along) / dot(down, down));
            }
        }
        return aspect;
    }

    private static double[] inSpace(double[] column, Point middle, double focus) {
        return new double[] {column[0] - middle.x() * column[2], column[1] - middle.y() * column[2], focus * column[2]};
    }

    /** The middles of so many equal parts of a border. */
    private Point[] inSquare(List<Point> border, int parts, boolean backwards) {
        int pieces = Math.min(PIECES, border.size() - 1);
        List<Point> ends = new ArrayList<>();
        for (int i = 0; i <= pieces; i++) {
            Point end = toSquare(border.get((backwards ? pieces - i : i) * (border.size() - 1) / pieces));
            ends.add(new Point(width * end.x(), height * end.y()));
        }
        ArcPath flat = new ArcPath(ends, false);
        return IntStream.range(0, parts)
                .mapToObj(part -> flat.at(flat.length() * (part + 0.5) / parts))
                .map(middle -> new Point(middle.x() / width, middle.y() / height))
                .toArray(Point[]::new);
    }

    private Point toSquare(Point point) {
        double[] ray = {point.x(), point.y(), 1};
        double depth = volume(map[0], map[1], ray);
        return new Point(volume(ray, map[1], map[2]) / depth, volume(map[0], ray, map[2]) / depth);
    }

    private static double volume(double[] a, double[] b, double[] c) {
        return dot(a, new double[] {b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]});
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
