package org.throughline.workflow.measure;

import org.throughline.geometry.Point;

/** The image's values on a path. */
public final class Intensity {
    private Intensity() {}

    /** The values about a pixel apart, however sparse the path's points are. */
    public static Series profile(ScaledPath path, Pixels pixels) {
        double[] stations = path.stations(1);
        double[] values = new double[stations.length];
        for (int i = 0; i < values.length; i++) {
            Point point = path.at(stations[i]);
            values[i] = Interpolation.at(pixels, point.x(), point.y());
        }
        return new Series(stations, values);
    }

    /** The value at each of the path's points. */
    public static Series atPoints(ScaledPath path, Pixels pixels) {
        double[] values = new double[path.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] =
                    Interpolation.at(pixels, path.point(i).x(), path.point(i).y());
        }
        return path.series(values);
    }
}
