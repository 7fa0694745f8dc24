package org.throughline.workflow.report;

import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.front.Dynamics;
import org.throughline.workflow.measure.front.Front;
import org.throughline.workflow.measure.front.Phase;

/** The columns of the tables that only fronts fill. */
public final class FrontTables {
    /** The published numbers by heading, alike for one front, an image and a batch. */
    static final Map<String, ToDoubleFunction<Dynamics>> RATES = rates();

    public static final TableSchema<MeasuredCurve> PHASES = withUnits(
            TableSchema.ofCurves(
                            of -> front(of).map(front -> front.phases().size()).orElse(0))
                    .number("phase", (of, row) -> row + 1)
                    .text("state", (of, row) -> ValueType.word(phase(of, row).state()))
                    .text("event", (of, row) -> ValueType.word(phase(of, row).event()))
                    .number("start_time", (of, row) -> phase(of, row).startTime())
                    .number("duration", (of, row) -> phase(of, row).duration())
                    .number("start_position", (of, row) -> phase(of, row).startPosition())
                    .number("length_change", (of, row) -> phase(of, row).lengthChange())
                    .number("velocity", (of, row) -> phase(of, row).velocity()),
            of -> of.slice);

    public static final TableSchema<MeasuredCurve> FRONTS = withRates(
            TableSchema.ofCurves(of -> front(of).isPresent() ? 1 : 0)
                    .number("outwards", (of, row) -> front(of).get().outwards()),
            of -> front(of).get().dynamics(),
            of -> of.slice);

    public static final TableSchema<MeasuredSlice> SUMMARY = withRates(
            TableSchema.ofSlices(MeasuredSlice::measuresFronts)
                    .number("fronts", (of, row) -> of.fronts().size()),
            of -> pooled(of.fronts().values()),
            of -> of);

    private FrontTables() {}

    static Dynamics pooled(Collection<Front> fronts) {
        return fronts.stream().map(Front::dynamics).reduce(Dynamics.NONE, Dynamics::plus);
    }

    private static Map<String, ToDoubleFunction<Dynamics>> rates() {
        Map<String, ToDoubleFunction<Dynamics>> rates = new LinkedHashMap<>();
        for (Phase.State state : EnumSet.of(Phase.State.GROWTH, Phase.State.SHRINKAGE)) {
            rates.put(ValueType.word(state) + "_speed", sums -> sums.speed(state));
            rates.put(ValueType.word(state) + "_speed_error", sums -> sums.speedError(state));
        }
        rates.put("catastrophes", sums -> sums.count(Phase.Event.CATASTROPHE));
        rates.put("catastrophe_frequency", Dynamics::catastropheFrequency);
        rates.put("catastrophe_frequency_error", Dynamics::catastropheFrequencyError);
        rates.put("rescues", sums -> sums.count(Phase.Event.RESCUE));
        rates.put("rescue_frequency", Dynamics::rescueFrequency);
        rates.put("rescue_frequency_error", Dynamics::rescueFrequencyError);
        rates.put("returns_to_seed", sums -> sums.count(Phase.Event.RETURN_TO_SEED));
        for (Phase.State state : Phase.State.values()) {
            rates.put(ValueType.word(state) + "_phases", sums -> sums.count(state));
            rates.put(ValueType.word(state) + "_time", sums -> sums.time(state));
        }
        return rates;
    }

    private static <S> TableSchema<S> withRates(
            TableSchema<S> sheet, Function<S, Dynamics> dynamics, Function<S, MeasuredSlice> slice) {
        RATES.forEach((heading, rate) -> sheet.number(heading, (of, row) -> rate.applyAsDouble(dynamics.apply(of))));
        return withUnits(sheet, slice);
    }

    private static <S> TableSchema<S> withUnits(TableSchema<S> sheet, Function<S, MeasuredSlice> slice) {
        return sheet.text("unit", (of, row) -> slice.apply(of).units.space)
                .text("time_unit", (of, row) -> slice.apply(of).units.time);
    }

    private static Optional<Front> front(MeasuredCurve measured) {
        return Optional.ofNullable(measured.slice.fronts().get(measured.curve));
    }

    private static Phase phase(MeasuredCurve measured, int row) {
        return front(measured).get().phases().get(row);
    }
}
