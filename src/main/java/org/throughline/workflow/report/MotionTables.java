package org.throughline.workflow.report;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.DwellTimes;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.TrackSegment;

/** The columns of the tables that only kymographs fill. */
public final class MotionTables {
    private static final double NONE = Double.NaN;

    public static final TableSchema<MeasuredCurve> TRACKS = tracks();

    public static final TableSchema<MeasuredCurve> LINKS = segments("link", Motion::links);

    public static final TableSchema<MeasuredCurve> RUNS = segments("run", Motion::runs)
            .number(
                    "at_border",
                    (of, row) -> atBorder(of.slice, motion(of).runs().get(row)));

    public static final TableSchema<MeasuredCurve> LIGHT = TableSchema.ofCurves(of -> of.lights.size())
            .number("channel", (of, row) -> row + 1)
            .number("light", (of, row) -> of.lights.get(row).getSum())
            .number("rows", (of, row) -> of.lights.get(row).getCount())
            .number(
                    "mean_light",
                    (of, row) ->
                            of.lights.get(row).getSum() / of.lights.get(row).getCount());

    public static final TableSchema<MeasuredSlice> SUMMARY = summary();

    private MotionTables() {}

    private static TableSchema<MeasuredCurve> tracks() {
        TableSchema<MeasuredCurve> sheet = TableSchema.ofCurves(of -> of.motion.isPresent() ? 1 : 0);
        addSegment(sheet, (of, row) -> motion(of).whole());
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
        return sheet.number("light", (of, row) -> of.light).number("longest_gap", (of, row) -> of.longestGap);
    }

    private static TableSchema<MeasuredCurve> segments(String heading, Function<Motion, List<TrackSegment>> segments) {
        BiFunction<MeasuredCurve, Integer, TrackSegment> segment =
                (of, row) -> segments.apply(motion(of)).get(row);
        TableSchema<MeasuredCurve> sheet = TableSchema.ofCurves(
                        of -> of.motion.map(segments).map(List::size).orElse(0))
                .number(heading, (of, row) -> row + 1)
                .text(
                        "state",
                        (of, row) -> ValueType.word(segment.apply(of, row).state()));
        addSegment(sheet, segment);
        addUnits(sheet, of -> of.slice.units);
        return sheet;
    }

    private static TableSchema<MeasuredSlice> summary() {
        TableSchema<MeasuredSlice> sheet = TableSchema.ofSlices(MeasuredSlice::measuresMotion)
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
        return sheet.number("mean_dwell_time", (of, row) -> meanDwellTime(of))
                .number(
                        "censored",
                        (of, row) -> of.curves().stream()
                                .filter(track -> track.censored)
                                .count());
    }

    private static double meanDwellTime(MeasuredSlice slice) {
        DwellTimes dwells = new DwellTimes();
        double rowTime = slice.units.rowTime();
        // A track of n rows has n - 1 steps.
        slice.curves().stream()
                .filter(track -> !track.lights.isEmpty())
                .forEach(track -> dwells.add(motion(track).whole().duration() / rowTime + 1, track.censored));
        return rowTime * dwells.mean((int) Math.ceil(slice.detection.settings().minLength()) + 1);
    }

    private static void addSegment(
            TableSchema<MeasuredCurve> sheet, BiFunction<MeasuredCurve, Integer, TrackSegment> segment) {
        sheet.number("start_time", (of, row) -> segment.apply(of, row).startTime())
                .number("duration", (of, row) -> segment.apply(of, row).duration())
                .number("start_position", (of, row) -> segment.apply(of, row).startPosition())
                .number("displacement", (of, row) -> segment.apply(of, row).displacement())
                .number("velocity", (of, row) -> segment.apply(of, row).velocity());
    }

    private static <S> void addUnits(TableSchema<S> sheet, Function<S, Ruler> units) {
        sheet.text("unit", (of, row) -> units.apply(of).space).text("time_unit", (of, row) -> units.apply(of).time);
    }

    private static <S> void addRowTime(TableSchema<S> sheet, Function<S, Ruler> units) {
        sheet.number("row_time", (of, row) -> units.apply(of).rowTime())
                .text("row_time_source", (of, row) -> ValueType.word(units.apply(of).timeSource));
    }

    private static Motion motion(MeasuredCurve track) {
        return track.motion.get();
    }

    private static String wordFor(TrackSegment.State heading) {
        return heading == TrackSegment.State.PAUSE ? "still" : ValueType.word(heading);
    }

    private static int atBorder(MeasuredSlice slice, TrackSegment segment) {
        return segment.reachesBorder(slice.origin.layout.width, slice.origin.layout.height) ? 1 : 0;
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
