package org.throughline.job;

import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.geometry.Point;
import org.throughline.measure.Geometry;
import org.throughline.measure.Spacing;

/** The columns of the tables that any image can fill. */
final class CurveSheets {
    private static final double NONE = Double.NaN;

    static final Sheet CURVES = new Sheet(of -> 1)
            .number("score", (of, row) -> of.curve.score())
            .number("significance", (of, row) -> of.curve.significance())
            .number("weak_share", (of, row) -> weakShare(of))
            .number("channel", (of, row) -> of.slice.job.searched.number())
            .number("z", (of, row) -> of.slice.job.layout.z(of.slice.slice()))
            .number("t", (of, row) -> of.slice.job.layout.t(of.slice.slice()))
            .text(
                    "direction",
                    (of, row) ->
                            of.slice.hasDirection() ? JobOptions.word(chosen(of).direction()) : "")
            .text("feature", (of, row) -> JobOptions.word(chosen(of).feature()))
            .number("sigma", (of, row) -> chosen(of).sigma().orElse(NONE))
            .number(
                    "links",
                    (of, row) -> chosen(of).links().map(Integer::doubleValue).orElse(NONE))
            .number("max_bend", (of, row) -> chosen(of).maxBend().orElse(NONE))
            .when(settings -> settings.detection().shape() == Shape.FORK)
            .number(
                    "branch_x",
                    (of, row) -> of.curve.branchPoint().map(Point::x).orElse(NONE))
            .number(
                    "branch_y",
                    (of, row) -> of.curve.branchPoint().map(Point::y).orElse(NONE))
            .when(settings -> isClosed(settings) && settings.measurements().contains(Measurement.GEOMETRY))
            .number("area", (of, row) -> Geometry.area(of.path))
            .when(Measurement.GEOMETRY)
            .number("length", (of, row) -> of.path.length())
            .number("angle", (of, row) -> of.geometry.angle())
            .number(
                    "largest_bend",
                    (of, row) -> Geometry.bends(of.polyline()).magnitudes().max())
            .number("mean_curvature", (of, row) -> of.curvature.magnitudes().mean())
            .number("max_curvature", (of, row) -> of.curvature.magnitudes().max())
            .text("length_unit", (of, row) -> of.slice.units.length())
            .when(Measurement.INTENSITY)
            .number("mean_intensity", (of, row) -> of.profile.mean())
            .number("min_intensity", (of, row) -> of.profile.min())
            .number("max_intensity", (of, row) -> of.profile.max())
            .when(Measurement.WIDTH)
            .number("contrast", (of, row) -> of.contrast)
            .number("width", (of, row) -> of.width)
            .text("width_unit", (of, row) -> of.slice.units.space);

    static final Sheet POINTS = new Sheet(of -> of.curve.points().size())
            .number("x", (of, row) -> point(of, row).x())
            .number("y", (of, row) -> point(of, row).y())
            .number("support", (of, row) -> of.curve.support(row))
            .number("uncertainty", (of, row) -> of.curve.uncertainty(row))
            .when(Measurement.GEOMETRY)
            .number("length", (of, row) -> of.path.place(row))
            .number("angle", (of, row) -> of.geometry.angle(row))
            .number("bend", (of, row) -> of.bends.value(row))
            .number("curvature", (of, row) -> of.curvature.value(row))
            .when(Measurement.INTENSITY)
            .number("intensity", (of, row) -> of.intensities.value(row))
            .when(Measurement.WIDTH)
            .number("contrast", (of, row) -> of.contrasts.at(of.path.place(row)))
            .number("width", (of, row) -> of.widths.at(of.path.place(row)))
            .when(settings -> allowsSeveral(settings) && settings.measurements().contains(Measurement.DISTANCE))
            .number(
                    "distance",
                    (of, row) -> of.spacing()
                            .map(next -> next.shortestAt(point(of, row)))
                            .orElse(NONE))
            .number(
                    "axial_distance",
                    (of, row) -> of.spacing()
                            .map(next -> next.axialAt(point(of, row)))
                            .orElse(NONE));

    static final Sheet DISTANCES = new Sheet(of -> of.spacing().isPresent() ? 1 : 0)
            .number(
                    "neighbour",
                    (of, row) -> of.slice.curves().get(spacing(of).to()).curve.number())
            .number("mean_distance", (of, row) -> spacing(of).shortest().mean())
            .number("min_distance", (of, row) -> spacing(of).shortest().min())
            .number("max_distance", (of, row) -> spacing(of).shortest().max())
            .number("mean_axial_distance", (of, row) -> spacing(of).axial().mean())
            .text("unit", (of, row) -> of.slice.units.space);

    private CurveSheets() {}

    private static Settings chosen(MeasuredCurve measured) {
        return measured.slice.detection().settings();
    }

    private static Point point(MeasuredCurve measured, int index) {
        return measured.curve.points().get(index);
    }

    private static Spacing spacing(MeasuredCurve measured) {
        return measured.spacing().get();
    }

    private static double weakShare(MeasuredCurve measured) {
        int points = measured.curve.points().size();
        int weak = 0;
        for (int i = 0; i < points; i++) {
            weak += measured.curve.isWeak(i) ? 1 : 0;
        }
        return chosen(measured).confidence() ? (double) weak / points : NONE;
    }

    private static boolean isClosed(JobSettings settings) {
        return settings.detection().shape() == Shape.CLOSED
                || settings.detection().shape() == Shape.PAGE;
    }

    private static boolean allowsSeveral(JobSettings settings) {
        return settings.detection().shape() == Shape.FORK
                || settings.detection().curves().orElse(2) > 1;
    }
}
