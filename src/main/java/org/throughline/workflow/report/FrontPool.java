package org.throughline.workflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.throughline.workflow.measure.front.Dynamics;
import org.throughline.workflow.measure.front.Front;
import org.throughline.workflow.measure.front.Phase;

/**
 * The dynamics of many kymographs' fronts taken together, apart for each pair of units. The two ends of an object may
 * differ severalfold, so kymographs that have both also count towards a faster and a slower end.
 */
public final class FrontPool implements Consumer<MeasuredSlice> {
    private static final String TAB = "\t";

    /** By unit, time unit and ends, in the order of their first coming. */
    private final Map<List<String>, Sums> pools = new LinkedHashMap<>();

    @Override
    public void accept(MeasuredSlice slice) {
        Collection<Front> fronts = slice.fronts().values();
        if (fronts.isEmpty()) {
            return;
        }
        add(slice.units, "all", fronts);
        List<List<Front>> ends = new ArrayList<>(
                fronts.stream().collect(Collectors.groupingBy(Front::outwards)).values());
        if (ends.size() == 2) {
            ends.sort(Comparator.comparingDouble(end -> -FrontTables.pooled(end).speed(Phase.State.GROWTH)));
            add(slice.units, "faster", ends.get(0));
            add(slice.units, "slower", ends.get(1));
        }
    }

    /** Texts from which {@link #restore} gets all of this pool exactly. */
    public List<String> stored() {
        List<String> texts = new ArrayList<>();
        pools.forEach((key, sums) -> texts.add(String.join(TAB, key)
                + TAB
                + sums.fronts
                + TAB
                + Arrays.stream(sums.dynamics.toArray())
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(" "))));
        return texts;
    }

    /** Adds one of the texts of {@link #stored()}. Throws {@link IllegalArgumentException} if it is damaged. */
    public void restore(String stored) {
        List<String> parts = Arrays.asList(stored.split(TAB));
        if (parts.size() != 5) {
            throw new IllegalArgumentException("not a stored pool");
        }
        double[] sums = Arrays.stream(parts.get(4).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        pools.computeIfAbsent(parts.subList(0, 3), first -> new Sums())
                .add(Integer.parseInt(parts.get(3)), Dynamics.of(sums));
    }

    /** The table with its headings, unless there was no front. */
    public Optional<String> csv() {
        StringBuilder text =
                new StringBuilder("ends,fronts," + String.join(",", FrontTables.RATES.keySet()) + ",unit,time_unit\n");
        pools.forEach((key, sums) -> {
            text.append(key.get(2)).append(',').append(sums.fronts).append(',');
            for (ToDoubleFunction<Dynamics> rate : FrontTables.RATES.values()) {
                Csv.append(text, rate.applyAsDouble(sums.dynamics));
                text.append(',');
            }
            text.append(Csv.line(key.subList(0, 2)));
        });
        return pools.isEmpty() ? Optional.empty() : Optional.of(text.toString());
    }

    private void add(Ruler units, String ends, Collection<Front> fronts) {
        pools.computeIfAbsent(
                        Arrays.asList(units.space.replace(TAB, " "), units.time.replace(TAB, " "), ends),
                        first -> new Sums())
                .add(fronts.size(), FrontTables.pooled(fronts));
    }

    private static final class Sums {
        int fronts;
        Dynamics dynamics = Dynamics.NONE;

        void add(int moreFronts, Dynamics more) {
            fronts += moreFronts;
            dynamics = dynamics.plus(more);
        }
    }
}
