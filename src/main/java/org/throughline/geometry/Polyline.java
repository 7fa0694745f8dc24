package org.throughline.geometry;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An immutable curve that runs down an image: its x in two or more whole rows, and straight between them. */
public final class Polyline {
    private final int[] rows;
    private final double[] xs;

    /** The curve with the x that a function of the vertex's index gives in each of these ascending rows. */
    public Polyline(int[] rows, IntToDoubleFunction xOfVertex) {
        this.rows = rows.clone();
        this.xs = new double[rows.length];
        Arrays.setAll(xs, xOfVertex);
    }

    /** The curve with a vertex in every row from {@code first} to {@code last}. */
    public static Polyline dense(int first, int last, IntToDoubleFunction xOfRow) {
        int[] rows = new int[last - first + 1];
        Arrays.setAll(rows, vertex -> first + vertex);
        return new Polyline(rows, vertex -> xOfRow.applyAsDouble(first + vertex));
    }

    /** The number of vertices. */
    public int size() {
        return rows.length;
    }

    /** A vertex's row. */
    public int row(int vertex) {
        return rows[vertex];
    }

    /** A vertex's x. */
    public double x(int vertex) {
        return xs[vertex];
    }

    /** In pixels a row to the right, from a vertex to the next. */
    public double slope(int link) {
        return (xs[link + 1] - xs[link]) / (rows[link + 1] - rows[link]);
    }

    /** The first vertex's row. */
    public int firstRow() {
        return rows[0];
    }

    /** The last vertex's row. */
    public int lastRow() {
        return rows[rows.length - 1];
    }

    /** The number of rows from the first to the last. */
    public int rowCount() {
        return lastRow() - firstRow() + 1;
    }

    /** Whether the curve has a point in this row. */
    public boolean covers(int y) {
        return y >= firstRow() && y <= lastRow();
    }

    /** Whether the curve has a vertex in this row. */
    public boolean hasVertexIn(int y) {
        return Arrays.binarySearch(rows, y) >= 0;
    }

    /** The x in any row. Beyond its ends the curve goes straight on. */
    public double at(int y) {
        int found = rowCount() == size() && covers(y) ? y - rows[0] : Arrays.binarySearch(rows, y);
        if (found >= 0) {
            return xs[found];
        }
        return onLink(Math.max(0, Math.min(rows.length - 2, -found - 2)), y);
    }

    /** The x in each row from {@code first} to {@code last}, as {@link #at} gives it. */
    public double[] atRows(int first, int last) {
        double[] byRow = new double[last - first + 1];
        int upper = 0;
        for (int y = first; y <= last; y++) {
            while (upper < rows.length - 1 && rows[upper + 1] <= y) {
                upper++;
            }
            byRow[y - first] = rows[upper] == y ? xs[upper] : onLink(Math.min(upper, rows.length - 2), y);
        }
        return byRow;
    }

    /** The x in each of the curve's rows. */
    public double[] atRows() {
        return atRows(firstRow(), lastRow());
    }

    private double onLink(int upper, int y) {
        return xs[upper] + (xs[upper + 1] - xs[upper]) * (y - rows[upper]) / (rows[upper + 1] - rows[upper]);
    }

    /** The curve with vertices in the same rows, at the x that a function of the vertex's index gives. */
    public Polyline withX(IntToDoubleFunction xOfVertex) {
        return new Polyline(rows, xOfVertex);
    }

    /** The curve moved to the right. */
    public Polyline movedBy(double offset) {
        return withX(vertex -> xs[vertex] + offset);
    }

    /** The curve with each vertex moved {@code share} (0 to 1) of the way to another curve. */
    public Polyline towards(Polyline other, double share) {
        return withX(vertex -> xs[vertex] + share * (other.at(rows[vertex]) - xs[vertex]));
    }

    /** The curve cut or prolonged to these rows. It gains no bend. */
    public Polyline between(int first, int last) {
        IntStream inner = Arrays.stream(rows, 1, rows.length - 1).filter(y -> y > first && y < last);
        int[] kept = IntStream.concat(IntStream.of(first, last), inner).sorted().toArray();
        return new Polyline(kept, vertex -> at(kept[vertex]));
    }

    /** The curve as it lies in the image of this height turned upside down. */
    public Polyline upsideDown(int height) {
        int last = rows.length - 1;
        int[] mirrored = new int[rows.length];
        Arrays.setAll(mirrored, vertex -> height - 1 - rows[last - vertex]);
        return new Polyline(mirrored, vertex -> xs[last - vertex]);
    }

    /** The largest distance in x from another curve, at the vertices of this one. */
    public double farthestFrom(Polyline other) {
        double farthest = 0;
        for (int vertex = 0; vertex < rows.length; vertex++) {
            farthest = Math.max(farthest, Math.abs(xs[vertex] - other.at(rows[vertex])));
        }
        return farthest;
    }
}
