package org.throughline.workflow.measure.network;

import java.util.List;
import org.throughline.workflow.measure.Geometry;
import org.throughline.workflow.measure.ScaledPath;

/**
 * How the length of some paths is spread over directions. Those are axial: from 0 up to 180 degrees, anticlockwise on
 * screen with 0 level. Each short piece counts by its own direction and its calibrated length.
 */
public final class Orientations {
    /** In pixels: long enough to even out the stairs of a freehand line. */
    private static final double PIECE = 5;

    private final double[] lengthByDegree = new double[180];
    private double length;
    // The sums of the unit vectors at twice the angles, times the lengths.
    private double cosines;
    private double sines;

    /** Measures paths. */
    public Orientations(List<ScaledPath> paths) {
        for (ScaledPath path : paths) {
            double[] ends = path.stations(PIECE);
            for (int i = 1; i < ends.length; i++) {
                add(Geometry.direction(path.scale(), path.at(ends[i - 1]), path.at(ends[i])), ends[i] - ends[i - 1]);
            }
        }
    }

    /** The axial mean; NaN without any length. */
    public double mean() {
        return length > 0 ? axial(Math.atan2(sines, cosines) / 2) : Double.NaN;
    }

    /** The nematic order parameter: 1 if all runs one way, 0 if no direction is preferred. */
    public double alignment() {
        return Math.hypot(cosines, sines) / length;
    }

    /** The length that runs in a direction, to the nearest degree. */
    public double lengthAt(int degree) {
        return lengthByDegree[Math.floorMod(degree, 180)];
    }

    private void add(double radians, double piece) {
        if (!Double.isNaN(radians)) {
            lengthByDegree[(int) Math.round(axial(radians)) % 180] += piece;
            length += piece;
            cosines += piece * Math.cos(2 * radians);
            sines += piece * Math.sin(2 * radians);
        }
    }

    /** Rounded, so that a level line is not at 180 for an error in the last digit. */
    private static double axial(double radians) {
        return (Math.rint(1e6 * Math.toDegrees(radians)) / 1e6 + 180) % 180;
    }
}
