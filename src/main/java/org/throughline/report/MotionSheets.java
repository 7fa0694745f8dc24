package org.throughline.report;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.throughline.measure.Motion;
import org.throughline.measure.Stretch;
import org.throughline.option.ValueType;

/** The columns of the tables that only kymographs fill. */
public final class MotionSheets {
    public static final Sheet TRACKS =
            withUnits(withStretch(new Sheet(of -> of.motion.isPresent() ? 1 : 0), (motion, row) -> motion.whole())
                    .number("travel", (of, row) -> of.motion.get().travel())
                    .number("run_speed", (of, row) -> of.motion.get().runSpeed())
                    .number("pauses", (of, row) -> of.motion.get().pauses())
                    .number("pause_time", (of, row) -> of.motion.get().pauseTime())
                    .number("reversals", (of, row) -> of.motion.get().reversals())
                    .number(
                            "branch_time",
                            (of, row) -> of.curve
                                    .branchPoint()
                                    .map(of.slice.units.scale::timeOf)
                                    .orElse(Double.NaN)));

    public static final Sheet LINKS = stretches("link", Motion::links);
    public static final Sheet RUNS = stretches("run", Motion::runs);

    private MotionSheets() {}

    private static Sheet stretches(String heading, Function<Motion, List<Stretch>> stretches) {
        Sheet sheet = new Sheet(of -> of.motion.map(stretches).map(List::size).orElse(0))
                .number(heading, (of, row) -> row + 1)
                .text(
                        "state",
                        (of, row) -> ValueType.word(
                                stretches.apply(of.motion.get()).get(row).state()));
        return withUnits(
                withStretch(sheet, (motion, row) -> stretches.apply(motion).get(row)));
    }

    private static Sheet withStretch(Sheet sheet, BiFunction<Motion, Integer, Stretch> stretch) {
        return sheet.number(
                        "start_time",
                        (of, row) -> stretch.apply(of.motion.get(), row).startTime())
                .number(
                        "duration",
                        (of, row) -> stretch.apply(of.motion.get(), row).duration())
                .number(
                        "start_position",
                        (of, row) -> stretch.apply(of.motion.get(), row).startPosition())
                .number(
                        "displacement",
                        (of, row) -> stretch.apply(of.motion.get(), row).displacement())
                .number(
                        "velocity",
                        (of, row) -> stretch.apply(of.motion.get(), row).velocity());
    }

    private static Sheet withUnits(Sheet sheet) {
        return sheet.text("unit", (of, row) -> of.slice.units.space)
                .text("time_unit", (of, row) -> of.slice.units.time);
    }
}
