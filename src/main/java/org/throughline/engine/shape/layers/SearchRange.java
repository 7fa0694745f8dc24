package org.throughline.engine.shape.layers;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** The borders that have been found in a slice, and the room and the evidence that they leave for the others. */
final class SearchRange {
    /** The cost a row of each pixel beyond a range: more than any evidence, yet never an impasse for a link. */
    private static final float TRESPASS = 4;

    /** Borders may leave the frame by this share of its width, where they have no evidence. */
    private static final double OVERHANG = 0.25;

    /** Rows to either side whose mean has a fifth of the noise. */
    private static final int POOLED = 12;

    /** What a border earns a row at least where it touches a neighbour, which hides it. */
    private static final double TOUCHING = 0.2;

    final LayerEvidence evidence;
    final int height;
    /** The x of each border in every row; null until it is found. */
    final double[][] lines;

    private final LayerSpec spec;
    private final int width;
    private double[][] expected;
    private double leeway;

    SearchRange(LayerEvidence evidence) {
        this.evidence = evidence;
        this.spec = evidence.spec;
        this.height = evidence.framed.frame.height();
        this.width = evidence.framed.frame.width();
        this.lines = new double[evidence.count()][];
    }

    /** Puts each border where it is expected, and keeps it within a distance of there. */
    void expect(double[][] expectedLines, double distance) {
        expected = expectedLines;
        leeway = distance;
        System.arraycopy(expected, 0, lines, 0, lines.length);
    }

    /** The nearest border that has been found on one side, -1 or 1, of another. */
    OptionalInt nearestFound(int border, int side) {
        for (int other = border + side; other >= 0 && other < lines.length; other += side) {
            if (lines[other] != null) {
                return OptionalInt.of(other);
            }
        }
        return OptionalInt.empty();
    }

    /** The view along a curve that holds every place where the borders from one to another can lie. */
    ShearedView view(double[] along, int first, int last) {
        return new ShearedView(along, bound(first, -1), bound(last, 1));
    }

    /** A line, moved into a border's room where it is outside. */
    double[] confined(int border, IntToDoubleFunction line) {
        double[] least = bound(border, -1);
        double[] most = bound(border, 1);
        return byRow(y -> Math.max(least[y], Math.min(most[y], line.applyAsDouble(y))));
    }

    /** A border's evidence in a view, less what the found borders account for and what trespassing costs. */
    float[][] evidence(int border, ShearedView view) {
        Border own = spec.borders.get(border);
        float[][] rows = evidence.inView(border, view);
        for (int other = 0; other < lines.length; other++) {
            if (lines[other] != null) {
                fade(rows, view, lines[other], own.sharesWithin(spec.borders.get(other)), LayerEvidence::beyondCredit);
            }
        }
        // What speaks against a border beside its neighbour is that neighbour's doing, and would keep them from
        // touching.
        double shadow = own.reach();
        for (int side = -1; side <= 1; side += 2) {
            nearestFound(border, side)
                    .ifPresent(other ->
                            fade(rows, view, lines[other], shadow, (value, away) -> Math.min(0, value - TOUCHING)));
        }
        double[] least = bound(border, -1);
        double[] most = bound(border, 1);
        for (int y = 0; y < height; y++) {
            wall(rows[y], view.fromFrame(least[y], y), view.fromFrame(most[y], y));
        }
        return rows;
    }

    double[] byRow(IntToDoubleFunction x) {
        return IntStream.range(0, height).mapToDouble(x).toArray();
    }

    /** Takes a part off the evidence near a line. It is a part of the mean along the line, lest noise be rectified. */
    private static void fade(
            float[][] rows, ShearedView view, double[] line, double within, DoubleBinaryOperator part) {
        int[] us = new int[rows.length];
        double[] sums = new double[rows.length + 1];
        for (int offset = (int) -within; offset < within; offset++) {
            for (int y = 0; y < rows.length; y++) {
                us[y] = (int) Math.round(view.fromFrame(line[y], y)) + offset;
                sums[y + 1] = sums[y] + (us[y] >= 0 && us[y] < view.width ? rows[y][us[y]] : 0);
            }
            double nearness = LayerEvidence.nearness(Math.abs(offset), within);
            for (int y = 0; y < rows.length; y++) {
                int from = Math.max(0, y - POOLED);
                int until = Math.min(rows.length, y + POOLED + 1);
                if (us[y] >= 0 && us[y] < view.width) {
                    rows[y][us[y]] -= (float) (nearness
                            * part.applyAsDouble(
                                    (sums[until] - sums[from]) / (until - from), Math.abs(offset) / within));
                }
            }
        }
    }

    /** Within a pixel of the range the evidence fades, so that a range narrower than that still holds some. */
    private static void wall(float[] row, double from, double to) {
        for (int u = 0; u < row.length; u++) {
            float beyond = (float) Math.max(from - u, u - to);
            if (beyond > 0) {
                float outside = Math.min(1, beyond);
                row[u] = (1 - outside) * row[u] - outside * TRESPASS * beyond;
            }
        }
    }

    /** How far to one side a border can lie, by row. */
    private double[] bound(int border, int side) {
        double overhang = lines.length > 1 ? OVERHANG * width : 0;
        double[] bound = new double[height];
        Arrays.fill(
                bound,
                side < 0
                        ? spec.least(0, border) - overhang
                        : width - 1 + overhang - spec.least(border, lines.length - 1));
        ObjDoubleConsumer<double[]> tighten =
                (line, offset) -> Arrays.setAll(bound, y -> side * Math.min(side * bound[y], side * line[y] + offset));
        nearestFound(border, side).ifPresent(other -> tighten.accept(lines[other], -spec.least(border, other)));
        nearestFound(border, -side).ifPresent(other -> tighten.accept(lines[other], spec.most(border, other)));
        if (expected != null) {
            tighten.accept(expected[border], leeway);
        }
        return bound;
    }
}
