package org.throughline.workflow.report;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.TrackSegment;

/** The columns of the tables that only kymographs fill. */
public final class MotionSheets {
    private static final double NONE = Double.NaN;

    public static final Sheet<MeasuredCurve> TRACKS = tracks();

    public static final Sheet<MeasuredCurve> LINKS = stretches("link", Motion::links);

    public static final Sheet<MeasuredCurve> RUNS = stretches("run", Motion::runs)
            .number(
                    "at_border",
                    (of, row) -> atBorder(of.slice, motion(of).runs().get(row)));

    public static final Sheet<MeasuredSlice> SUMMARY = summary();

    private MotionSheets() {}

    private static Sheet<MeasuredCurve> tracks() {
        Sheet<MeasuredCurve> sheet = Sheet.ofCurves(of -> of.motion.isPresent() ? 1 : 0);
        addStretch(sheet, (of, row) -> motion(of).whole());
        sheet.number("travel", (of, row) -> motion(of).travel())
                .number("run_speed", (of, row) -> motion(of).runSpeed())
                .number("pauses", (of, row) -> motion(of).pauses())
                .number("pause_time", (of, row) -> motion(of).pauseTime())
                .number("reversals", (of, row) -> motion(of).reversals())
                .number(
                        "branch_time",
                        (of, row) -> of.curve
                                .branchPoint()
                                .map(of.slice.units.scale::timeOf)
                                .orElse(NONE));
        addUnits(sheet, of -> of.slice.units);
        sheet.text("heading", (of, row) -> wordFor(motion(of).netDirection()))
                .number("run_length", (of, row) -> mean(motion(of).runLengths()))
                .number("diffusion", (of, row) -> of.diffusion)
                .number("at_border", (of, row) -> atBorder(of.slice, motion(of).whole()));
        addRowTime(sheet, of -> of.slice.units);
        return sheet;
    }

    private static Sheet<MeasuredCurve> stretches(String heading, Function<Motion, List<TrackSegment>> stretches) {
        BiFunction<MeasuredCurve, Integer, TrackSegment> stretch =
                (of, row) -> stretches.apply(motion(of)).get(row);
        Sheet<MeasuredCurve> sheet = Sheet.ofCurves(
                        of -> of.motion.map(stretches).map(List::size).orElse(0))
                .number(heading, (of, row) -> row + 1)
                .text(
                        "state",
                        (of, row) -> ValueType.word(stretch.apply(of, row).state()));
        addStretch(sheet, stretch);
        addUnits(sheet, of -> of.slice.units);
        return sheet;
    }

    private static Sheet<MeasuredSlice> summary() {
        Sheet<MeasuredSlice> sheet = Sheet.ofSlices(MeasuredSlice::measuresMotion)
                .number("tracks", (of, row) -> of.motions().count());
        for (TrackSegment.State way : TrackSegment.State.values()) {
            sheet.number(
                    wordFor(way),
                    (of, row) -> of.motions()
                            .filter(track -> track.netDirection() == way)
                            .count());
        }
        sheet.number(
                        "at_border",
                        (of, row) -> of.motions()
                                .mapToInt(track -> atBorder(of, track.whole()))
                                .sum())
                .number("mean_speed", (of, row) -> meanSpeed(of, way -> way != TrackSegment.State.PAUSE))
                .number("forward_speed", (of, row) -> meanSpeed(of, way -> way == TrackSegment.State.FORWARD))
                .number("backward_speed", (of, row) -> meanSpeed(of, way -> way == TrackSegment.State.BACKWARD))
                .number("mean_run_length", (of, row) -> mean(of.motions().flatMapToDouble(Motion::runLengths)))
                .number(
                        "paused_share",
                        (of, row) -> of.motions().mapToDouble(Motion::pauseTime).sum()
                                / of.motions()
                                        .mapToDouble(track -> track.whole().duration())
                                        .sum());
        addUnits(sheet, of -> of.units);
        addRowTime(sheet, of -> of.units);
        return sheet;
    }

    private static void addStretch(
            Sheet<MeasuredCurve> sheet, BiFunction<MeasuredCurve, Integer, TrackSegment> stretch) {
        sheet.number("start_time", (of, row) -> stretch.apply(of, row).startTime())
                .number("duration", (of, row) -> stretch.apply(of, row).duration())
                .number("start_position", (of, row) -> stretch.apply(of, row).startPosition())
                .number("displacement", (of, row) -> stretch.apply(of, row).displacement())
                .number("velocity", (of, row) -> stretch.apply(of, row).velocity());
    }

    private static <S> void addUnits(Sheet<S> sheet, Function<S, Ruler> units) {
        sheet.text("unit", (of, row) -> units.apply(of).space).text("time_unit", (of, row) -> units.apply(of).time);
    }

    private static <S> void addRowTime(Sheet<S> sheet, Function<S, Ruler> units) {
        sheet.number("row_time", (of, row) -> units.apply(of).rowTime())
                .text("row_time_source", (of, row) -> ValueType.word(units.apply(of).timeSource));
    }

    private static Motion motion(MeasuredCurve track) {
        return track.motion.get();
    }

    private static String wordFor(TrackSegment.State heading) {
        return heading == TrackSegment.State.PAUSE ? "still" : ValueType.word(heading);
    }

    private static int atBorder(MeasuredSlice slice, TrackSegment stretch) {
        return stretch.reachesBorder(slice.origin.layout.width, slice.origin.layout.height) ? 1 : 0;
    }

    /** Distance over time, so that it does not matter into how many pieces a run was cut. */
    private static double meanSpeed(MeasuredSlice slice, Predicate<TrackSegment.State> counts) {
        List<TrackSegment> runs = slice.motions()
                .flatMap(track -> track.runs().stream())
                .filter(run -> counts.test(run.state()))
                .collect(Collectors.toList());
        return runs.stream().mapToDouble(run -> Math.abs(run.displacement())).sum()
                / runs.stream().mapToDouble(TrackSegment::duration).sum();
    }

    private static double mean(DoubleStream values) {
        return values.average().orElse(NONE);
    }
}
