package org.throughline.workflow.report;

import org.throughline.detect.Ends;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.geometry.Point;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.Geometry;
import org.throughline.workflow.measure.Spacing;

/** The columns of the tables that any image can fill. */
public final class CurveTables {
    private static final double NONE = Double.NaN;

    public static final TableSchema<MeasuredCurve> CURVES = TableSchema.ofCurves(of -> 1)
            .number("score", (of, row) -> of.curve.score())
            .number("significance", (of, row) -> of.curve.significance())
            .number("weak_share", (of, row) -> weakShare(of))
            .number("channel", (of, row) -> of.slice.origin.channel)
            .number("z", (of, row) -> of.slice.origin.layout.z(of.slice.number))
            .number("t", (of, row) -> of.slice.origin.layout.t(of.slice.number))
            .text(
                    "direction",
                    (of, row) ->
                            of.slice.hasDirection() ? ValueType.word(chosen(of).direction()) : "")
            .text("feature", (of, row) -> ValueType.word(of.slice.featureOf(of.curve)))
            .number("sigma", (of, row) -> chosen(of).sigma().orElse(NONE))
            .number(
                    "links",
                    (of, row) -> chosen(of).links().map(Integer::doubleValue).orElse(NONE))
            .number("max_bend", (of, row) -> chosen(of).maxBend().orElse(NONE))
            .when(contents -> contents.detection.shape() == Shape.FORK)
            .number(
                    "branch_x",
                    (of, row) -> of.curve.branchPoint().map(Point::x).orElse(NONE))
            .number(
                    "branch_y",
                    (of, row) -> of.curve.branchPoint().map(Point::y).orElse(NONE))
            .when(contents -> isClosed(contents) && contents.geometry)
            .number("area", (of, row) -> Geometry.area(of.path))
            .when(contents -> contents.geometry)
            .number("length", (of, row) -> of.path.length())
            .number("angle", (of, row) -> of.geometry.angle())
            .number(
                    "largest_bend",
                    (of, row) -> Geometry.bends(of.polyline()).magnitudes().max())
            .number("mean_curvature", (of, row) -> of.curvature.magnitudes().mean())
            .number("max_curvature", (of, row) -> of.curvature.magnitudes().max())
            .text("length_unit", (of, row) -> of.slice.units.length())
            .when(contents -> contents.intensity)
            .number("mean_intensity", (of, row) -> of.profile.mean())
            .number("min_intensity", (of, row) -> of.profile.min())
            .number("max_intensity", (of, row) -> of.profile.max())
            .when(contents -> contents.width)
            .number("contrast", (of, row) -> of.contrast)
            .number("width", (of, row) -> of.width)
            .text("width_unit", (of, row) -> of.slice.units.space)
            .when(CurveTables::isFiltered)
            .number("brightness", (of, row) -> of.curve.brightness());

    public static final TableSchema<MeasuredCurve> POINTS = TableSchema.ofCurves(
                    of -> of.curve.points().size())
            .number("x", (of, row) -> point(of, row).x())
            .number("y", (of, row) -> point(of, row).y())
            .number("support", (of, row) -> of.curve.support(row))
            .number("uncertainty", (of, row) -> of.curve.uncertainty(row))
            .when(contents -> contents.geometry)
            .number("length", (of, row) -> of.path.place(row))
            .number("angle", (of, row) -> of.geometry.angle(row))
            .number("bend", (of, row) -> of.bends.value(row))
            .number("curvature", (of, row) -> of.curvature.value(row))
            .when(contents -> contents.intensity)
            .number("intensity", (of, row) -> of.intensities.value(row))
            .when(contents -> contents.width)
            .number("contrast", (of, row) -> of.contrasts.at(of.path.place(row)))
            .number("width", (of, row) -> of.widths.at(of.path.place(row)))
            .when(contents -> allowsSeveral(contents) && contents.measuresDistance())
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

    public static final TableSchema<MeasuredCurve> DISTANCES = TableSchema.ofCurves(
                    of -> of.spacing().isPresent() ? 1 : 0)
            .number(
                    "neighbour",
                    (of, row) -> of.slice.curves().get(spacing(of).to()).curve.number())
            .when(ReportSettings::hasLayers)
            .text(
                    "neighbour_name",
                    (of, row) -> of.slice.curves().get(spacing(of).to()).curve.name())
            .text("layer", (of, row) -> of.curve.layerName())
            .when(contents -> true)
            .number("mean_distance", (of, row) -> spacing(of).shortest().mean())
            .number("min_distance", (of, row) -> spacing(of).shortest().min())
            .number("max_distance", (of, row) -> spacing(of).shortest().max())
            .number("mean_axial_distance", (of, row) -> spacing(of).axial().mean())
            .text("unit", (of, row) -> of.slice.units.space);

    private CurveTables() {}

    private static Settings chosen(MeasuredCurve measured) {
        return measured.slice.detection.settings();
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

    private static boolean isClosed(ReportSettings contents) {
        return contents.detection.shape() == Shape.CLOSED || contents.detection.shape() == Shape.PAGE;
    }

    /** Whether the curves may be tracks or filaments, among which min-brightness chooses. */
    private static boolean isFiltered(ReportSettings contents) {
        Settings asked = contents.detection;
        return contents.hasFilaments()
                || asked.ends() == Ends.FREE && !asked.curves().isPresent();
    }

    private static boolean allowsSeveral(ReportSettings contents) {
        return contents.detection.shape() == Shape.FORK
                || contents.hasLayers()
                || contents.detection.curves().orElse(2) > 1;
    }
}
