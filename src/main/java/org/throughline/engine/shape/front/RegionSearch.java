package org.throughline.engine.shape.front;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.search.PathFinder;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/** Fits the regions to a front and the front to the regions in turn, by the transform and the programme. */
final class RegionSearch {
    private static final int MOST_ROUNDS = 5;

    /** The search has converged when no more than this share of the rows move by over two pixels. */
    private static final double SETTLED = 0.02;

    // While a link reaches this share of the limit on the speed, that is raised by this factor.
    private static final double NEAR_LIMIT = 0.8;
    private static final double SPEED_FACTOR = 3;

    /** A faster limit is tried within this many links of those that reach the old one. */
    private static final int NEAR_LINKS = 10;

    // In units of log likelihood: for each pixel by which a link's shift differs from the one before, and at most.
    private static final double PENALTY = 1.5;
    private static final double CAP = 10;

    /** Links are lengthened until moving one by a pixel changes the log likelihood by this much... */
    private static final double LINK_EVIDENCE = 1.5;

    /** ...up to this many rows. */
    private static final int LONGEST_LINK = 12;

    /** Evidence counts this much further than two depths from the last front, where the regions are less known. */
    private static final float FAR_SHARE = 0.7f;

    // While searching, dim parts get the benefit of the doubt: see Votes and RegionModel.fit.
    private static final double SEARCH_SHIFT = 3;
    private static final double SEARCH_SHARE = 0.6;

    /** Support is pooled over this many rows to either side. */
    private static final int SUPPORT_REACH = 5;

    final FrontLimits limits;
    private final Workers workers;
    private final StepFilter filter;
    private final double depth;
    private double speed;

    /** By row. */
    double[] positions;

    Polyline path;
    Votes votes;

    RegionSearch(CoarseFront start, FrontLimits limits, Workers workers) {
        this.limits = limits;
        this.workers = workers;
        this.depth = start.depth;
        this.filter = new StepFilter(depth);
        this.positions = start.positions;
        this.speed = Math.min(limits.maxSpeed, CoarseFrontSearch.fastest(start.channel.width, positions.length));
        RegionModel model = new RegionModel(start);
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            vote(model, true);
            double[] before = positions;
            search();
            settled = IntStream.range(0, before.length)
                            .filter(y -> Math.abs(positions[y] - before[y]) > 2)
                            .count()
                    <= SETTLED * before.length;
        }
        // Time grows with the speed, and the few fast rows hardly change the regions: so they come last, and alone.
        while (fastLinks(NEAR_LIMIT * speed).findAny().isPresent() && speed < limits.maxSpeed) {
            int[] fast = fastLinks(NEAR_LIMIT * speed).toArray();
            speed = Math.min(limits.maxSpeed, SPEED_FACTOR * speed);
            vote(model, true);
            searchAround(fast);
        }
        // That benefit would move a blurred front outwards.
        vote(model, false);
    }

    /** The step along some positions round each row, in standard deviations of its noise. */
    double[] support(double[] line) {
        double[] steps = new double[line.length];
        Arrays.setAll(steps, y -> response(y)[(int) Math.round(line[y])]);
        double scale = Math.sqrt((2 * SUPPORT_REACH + 1) / (votes.variance * filter.noiseGain()));
        return Arrays.stream(Samples.movingMean(steps, SUPPORT_REACH))
                .map(step -> step * scale)
                .toArray();
    }

    /** Whether the limit on the speed holds the front back. */
    boolean isHeldBack() {
        return fastLinks(speed).findAny().isPresent();
    }

    /** The links that would exceed a speed if they moved a pixel further. */
    private IntStream fastLinks(double limit) {
        return IntStream.range(0, path.size() - 1).filter(link -> {
            double faster = Math.abs(path.x(link + 1) - path.x(link)) + 1;
            return faster < votes.rows[0].length && faster > limit * (path.row(link + 1) - path.row(link)) + 1e-6;
        });
    }

    private void vote(RegionModel model, boolean searching) {
        model.fit(positions, searching ? SEARCH_SHARE : 1);
        votes = new Votes(model.levelled(), positions, depth, searching ? SEARCH_SHIFT : 0);
    }

    private float[] response(int y) {
        return filter.apply(votes.rows[y], 1, -1);
    }

    private void search() {
        RowImage evidence = evidence(0, positions.length - 1);
        Optional<Polyline> best = best(evidence, linkRows(), limits.pins);
        if (!best.isPresent()) {
            // Long or slow links may not fit between walls or through points.
            speed = limits.maxSpeed;
            best = best(evidence, 1, limits.pins);
        }
        path = best.orElseThrow(() -> PlanCheck.unreachable(limits.pins));
        positions = path.atRows();
    }

    /** Searches again near some links. Points and a limit on bends tie the parts together, so they need the whole. */
    private void searchAround(int[] links) {
        if (!limits.pins.isEmpty() || limits.limits.maxBend < 90) {
            search();
            return;
        }
        SortedMap<Integer, Double> vertices = new TreeMap<>();
        IntStream.range(0, path.size()).forEach(vertex -> vertices.put(path.row(vertex), path.x(vertex)));
        for (int first = 0, last = 0; last < links.length; last++) {
            if (last + 1 == links.length || links[last + 1] - links[last] > 2 * NEAR_LINKS + 1) {
                int top = path.row(Math.max(0, links[first] - NEAR_LINKS));
                int bottom = path.row(Math.min(path.size() - 1, links[last] + 1 + NEAR_LINKS));
                List<Point> ends = Stream.of(top, bottom)
                        .filter(y -> y > 0 && y < path.lastRow())
                        .map(y -> new Point(path.at(y), y - top))
                        .collect(Collectors.toList());
                best(evidence(top, bottom), linkRows(), ends).ifPresent(part -> {
                    vertices.subMap(top, bottom).clear();
                    IntStream.range(0, part.size()).forEach(i -> vertices.put(top + part.row(i), part.x(i)));
                });
                first = last + 1;
            }
        }
        int[] rows = vertices.keySet().stream().mapToInt(y -> y).toArray();
        path = new Polyline(rows, vertex -> vertices.get(rows[vertex]));
        positions = path.atRows();
    }

    private RowImage evidence(int top, int bottom) {
        return RowImage.of(votes.rows[0].length, bottom - top + 1, (index, row) -> {
            int y = top + index;
            float[] response = response(y);
            for (int x = 0; x < row.length; x++) {
                row[x] = Math.abs(x - positions[y]) > 2 * depth ? FAR_SHARE * response[x] : response[x];
            }
            limits.wall(y, row);
            return false;
        });
    }

    private double linkRows() {
        return Math.min(LONGEST_LINK, LINK_EVIDENCE * votes.variance / 2);
    }

    private Optional<Polyline> best(RowImage evidence, double linkRows, List<Point> pins) {
        int rows = evidence.height() - 1;
        double most = (double) limits.limits.links * rows / (positions.length - 1);
        int links = (int) Math.max(1, Math.min(most, rows / linkRows));
        Bands bands = new Bands(evidence.width(), rows + 1, links, Math.toDegrees(Math.atan(speed)));
        BendRule rule = BendRule.forSpeed(
                limits.limits.maxBend, PENALTY * bands.meanRows() * votes.variance, CAP * votes.variance);
        return new PathFinder(bands, rule, workers).full(evidence, pins).map(LinkPath::polyline);
    }
}
