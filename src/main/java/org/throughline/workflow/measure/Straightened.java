package org.throughline.workflow.measure;

import java.util.Arrays;
import org.throughline.geometry.Point;

/** The image along a path, unbent: the path runs from left to right through the middle row. */
public final class Straightened implements Pixels {
    private final double[][] columns;

    /** Samples {@code rows} values, {@link Scale#step()} apart, across each station. */
    private Straightened(ScaledPath path, Pixels pixels, double[] stations, int rows) {
        columns = new double[stations.length][];
        for (int i = 0; i < stations.length; i++) {
            columns[i] = section(pixels, path.at(stations[i]), path.sideways(stations[i]), rows);
        }
    }

    /**
     * The straightened image, NaN outside the original. Its pixels are squares of {@link Scale#step()}; in a
     * kymograph a column is a row of time.
     */
    public static Straightened straightened(ScaledPath path, Pixels pixels, int rows) {
        return new Straightened(path, pixels, path.scale().isKymograph() ? everyRow(path) : everyStep(path), rows);
    }

    /** How many columns a path in space is straightened into. */
    public static int steps(ScaledPath path) {
        return (int) (path.length() / path.scale().step() + 1e-9) + 1;
    }

    private static double[] everyStep(ScaledPath path) {
        double step = path.scale().step();
        double[] stations = new double[steps(path)];
        Arrays.setAll(stations, i -> i * step);
        return stations;
    }

    private static double[] everyRow(ScaledPath path) {
        CurveAxis time = path.scale().timeAxis();
        double[] elapsed = new double[path.segments() + 1];
        double[] places = new double[elapsed.length];
        for (int i = 1; i < elapsed.length; i++) {
            elapsed[i] = elapsed[i - 1] + Math.abs(time.along(path.point(i)) - time.along(path.point(i - 1)));
            places[i] = path.place(i);
        }
        double[] stations = new double[(int) (elapsed[elapsed.length - 1] + 1e-9) + 1];
        Series placeByTime = new Series(elapsed, places);
        Arrays.setAll(stations, placeByTime::at);
        return stations;
    }

    private static double[] section(Pixels pixels, Point centre, Point sideways, int rows) {
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            double offset = row - (rows - 1) / 2.0;
            values[row] =
                    Interpolation.at(pixels, centre.x() + offset * sideways.x(), centre.y() + offset * sideways.y());
        }
        return values;
    }

    @Override
    public int width() {
        return columns.length;
    }

    @Override
    public int height() {
        return columns[0].length;
    }

    @Override
    public double value(int x, int y) {
        return columns[x][y];
    }
}
