package org.throughline.workflow.measure;

import java.util.ArrayList;
import java.util.List;

/**
 * The mean time for which particles stay. Tracks that the image cuts off are right-censored: their time counts, but not
 * their end. Events too short to be seen are added at the rate at which the shortest visible ones end.
 */
public final class DwellTimes {
    /** Tracing misses faint events of up to about this many rows, whatever the settings. */
    private static final int MOST_MISSED = 8;
    /** The early rate of ending is taken over so many rows, or three times the shortest event if that is more. */
    private static final int WINDOW = 12;
    /** If the unseen events would outnumber the seen ones by more, their mean is a guess. */
    private static final double MOST_UNSEEN = 3;
    /** A length whose count falls short by so many standard deviations is seen only in part. */
    private static final double SHORTFALL = 2;

    private final List<Event> events = new ArrayList<>();

    /** Adds a track that lasts so many rows, and whose end may be unseen. */
    public void add(double rows, boolean censored) {
        events.add(new Event((int) Math.round(rows), censored));
    }

    /**
     * The mean in rows; NaN if no track is seen to end, or most events are too short to see.
     *
     * @param leastRows the fewest rows that the settings let a track have
     */
    public double mean(int leastRows) {
        int most = Math.max(leastRows, MOST_MISSED);
        int shortest = Math.min(
                most,
                events.stream()
                        .filter(event -> !event.censored)
                        .mapToInt(event -> event.rows)
                        .min()
                        .orElse(0));
        while (shortest < most && isIncomplete(shortest)) {
            shortest++;
        }
        int limit = shortest;
        double seen = atRisk(limit);
        double time = events.stream()
                .filter(event -> event.rows >= limit)
                .mapToDouble(event -> event.rows)
                .sum();
        double ends = events.stream()
                .filter(event -> event.rows >= limit && !event.censored)
                .count();
        double rate = -Math.log1p(-hazard(limit));
        // An event is seen in as many rows as it lasts, give or take one, so the limit lies half a row earlier.
        double cut = limit - 0.5;
        double unseen = seen * Math.expm1(rate * cut);
        double unseenTime = rate > 0 ? unseen / rate - seen * cut : 0;
        return ends > 0 && unseen <= MOST_UNSEEN * seen ? (time + unseenTime) / (ends + unseen) : Double.NaN;
    }

    private boolean isIncomplete(int rows) {
        double expected = atRisk(rows) * hazard(rows + 1);
        return ending(rows) < expected - SHORTFALL * Math.sqrt(expected);
    }

    /** The chance that an event ends in a row, early among those that last at least so long. */
    private double hazard(int from) {
        int until = from + Math.max(WINDOW, 3 * from);
        double ends = 0;
        double exposure = 0;
        for (Event event : events) {
            ends += !event.censored && event.rows >= from && event.rows < until ? 1 : 0;
            exposure += Math.max(0, Math.min(until, event.rows + (event.censored ? 0 : 1)) - from);
        }
        return ends == 0 ? 0 : ends / exposure;
    }

    private long atRisk(int rows) {
        return events.stream().filter(event -> event.rows >= rows).count();
    }

    private long ending(int rows) {
        return events.stream()
                .filter(event -> event.rows == rows && !event.censored)
                .count();
    }

    private static final class Event {
        final int rows;
        final boolean censored;

        Event(int rows, boolean censored) {
            this.rows = rows;
            this.censored = censored;
        }
    }
}
