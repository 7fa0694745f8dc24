package org.throughline.workflow.report;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.network.Junction;
import org.throughline.workflow.measure.network.Orientations;

/** The columns of the tables that only filaments fill. */
public final class FilamentTables {
    public static final TableSchema<MeasuredSlice> JUNCTIONS = TableSchema.ofRows(
                    of -> of.junctions().size())
            .number("junction", (of, row) -> row + 1)
            .text("kind", (of, row) -> ValueType.word(of.junctions().get(row).kind()))
            .number("x", (of, row) -> of.junctions().get(row).position().x())
            .number("y", (of, row) -> of.junctions().get(row).position().y())
            .number("angle", (of, row) -> of.junctions().get(row).angle())
            .number("arms", (of, row) -> of.junctions().get(row).arms())
            .number("curve", (of, row) -> meeting(of, row)[0])
            .number("other_curve", (of, row) -> meeting(of, row)[1])
            .text(
                    "curves",
                    (of, row) -> Arrays.stream(meeting(of, row))
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining(" & ")));

    public static final TableSchema<MeasuredSlice> SUMMARY = TableSchema.ofSlices(MeasuredSlice::measuresNetwork)
            .number("filaments", (of, row) -> of.detection.curves().size())
            .number("total_length", (of, row) -> lengths(of).sum())
            .number("mean_length", (of, row) -> lengths(of).average().orElse(Double.NaN))
            .number("area", (of, row) -> area(of))
            .number("density", (of, row) -> lengths(of).sum() / area(of))
            .number("mean_direction", (of, row) -> new Orientations(of.paths()).mean())
            .number("alignment", (of, row) -> new Orientations(of.paths()).alignment())
            .number("crossings", (of, row) -> count(of, Junction.Kind.CROSSING))
            .number("branch_points", (of, row) -> count(of, Junction.Kind.BRANCH_POINT))
            .text("length_unit", (of, row) -> of.units.length());

    private FilamentTables() {}

    static DoubleStream lengths(MeasuredSlice slice) {
        return slice.curves().stream().mapToDouble(filament -> filament.path.length());
    }

    private static int[] meeting(MeasuredSlice slice, int junction) {
        return slice.junctions()
                .get(junction)
                .paths()
                .map(index -> slice.detection.curves().get(index).number())
                .toArray();
    }

    private static double area(MeasuredSlice slice) {
        Scale scale = slice.units.scale;
        return slice.searchedPixels
                * (scale.isKymograph() ? 1 : scale.along(CurveAxis.VERTICAL) * scale.across(CurveAxis.VERTICAL));
    }

    private static long count(MeasuredSlice slice, Junction.Kind kind) {
        return slice.junctions().stream()
                .filter(junction -> junction.kind() == kind)
                .count();
    }
}
