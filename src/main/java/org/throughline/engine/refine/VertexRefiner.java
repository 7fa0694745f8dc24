package org.throughline.engine.refine;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.throughline.engine.programme.BendRule;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;

/**
 * Moves a polyline's vertices by fractions of a pixel to the best sum of the interpolated evidence. It is the programme
 * again, over a few offsets a vertex that shrink from round to round, so the limits on bend and slope hold exactly.
 */
public final class VertexRefiner {
    private static final double[] STEPS = {0.5, 0.2, 0.06, 0.02};
    private static final int CHOICES = 5;
    private static final int STAY = CHOICES / 2;

    /** What a squared pixel of distance from a pin costs, in sums along the whole curve. */
    private static final double PIN_COST = 100;

    private final EvidenceStrip strip;
    private final BendRule rule;
    private final double maxSlope;
    private final List<Point> pins;
    private final boolean closed;

    /** A refiner for links that lean at most {@code maxSlope} degrees; {@code closed} if the last row is the first. */
    public VertexRefiner(EvidenceStrip strip, BendRule rule, double maxSlope, List<Point> pins, boolean closed) {
        this.strip = strip;
        this.rule = rule;
        this.maxSlope = maxSlope;
        this.pins = pins;
        this.closed = closed;
    }

    /** The refined polyline, in which the vertices that pass the test stay where they are. */
    public Polyline refine(Polyline polyline, IntPredicate fixed) {
        Polyline current = polyline;
        double pinCost = PIN_COST * Math.abs(strip.sum(polyline));
        for (double step : STEPS) {
            current = new Round(current, step, fixed, pinCost).best();
        }
        return current;
    }

    private final class Round {
        private final Polyline from;
        private final double step;
        private final int links;

        // By link, then by the choices at its upper and lower vertex.
        private final double[][][] sums;
        private final double[][][] angles;

        private double bestValue = Double.NEGATIVE_INFINITY;
        private int[] bestChoices;

        Round(Polyline from, double step, IntPredicate fixed, double pinCost) {
            this.from = from;
            this.step = step;
            this.links = from.size() - 1;
            this.sums = new double[links][CHOICES][CHOICES];
            this.angles = new double[links][CHOICES][CHOICES];
            for (int link = 0; link < links; link++) {
                int rows = from.row(link + 1) - from.row(link);
                double[] gathered = gathered(link);
                for (int pair = 0; pair < CHOICES * CHOICES; pair++) {
                    int upper = pair / CHOICES;
                    int lower = pair % CHOICES;
                    double angle = Math.toDegrees(StrictMath.atan((x(link + 1, lower) - x(link, upper)) / rows));
                    boolean allowed = Math.abs(angle) <= maxSlope + 1e-9
                            && mayTake(link, upper, fixed)
                            && mayTake(link + 1, lower, fixed);
                    angles[link][upper][lower] = angle;
                    sums[link][upper][lower] =
                            allowed ? gathered[pair] - pinCost * misses(link, upper, lower) : Double.NEGATIVE_INFINITY;
                }
            }
        }

        Polyline best() {
            for (int pair = 0; pair < (closed ? CHOICES * CHOICES : 1); pair++) {
                sweep(pair / CHOICES, pair % CHOICES);
            }
            return bestChoices == null ? from : from.withX(vertex -> x(vertex, bestChoices[vertex]));
        }

        /** A closed polyline is swept once for each choice of its first link; an open one ignores that choice. */
        private void sweep(int first, int second) {
            double[][][] values = new double[links][CHOICES][CHOICES];
            int[][][] next = new int[links][CHOICES][CHOICES];
            for (int link = links - 1; link >= 0; link--) {
                for (int pair = 0; pair < CHOICES * CHOICES; pair++) {
                    int upper = pair / CHOICES;
                    int lower = pair % CHOICES;
                    double angle = angles[link][upper][lower];
                    double onward = link == links - 1 && !closed ? 0 : Double.NEGATIVE_INFINITY;
                    if (link == links - 1 && closed && lower == first) {
                        onward = -rule.cost(angles[0][first][second] - angle);
                    }
                    for (int rank = 0; link < links - 1 && rank < CHOICES; rank++) {
                        int choice = byRank(rank);
                        double value =
                                values[link + 1][lower][choice] - rule.cost(angles[link + 1][lower][choice] - angle);
                        if (value > onward) {
                            onward = value;
                            next[link][upper][lower] = choice;
                        }
                    }
                    values[link][upper][lower] = sums[link][upper][lower] + onward;
                }
            }
            for (int pair = 0; pair < (closed ? 1 : CHOICES * CHOICES); pair++) {
                keepIfBest(
                        closed ? first : byRank(pair / CHOICES),
                        closed ? second : byRank(pair % CHOICES),
                        values,
                        next);
            }
        }

        private void keepIfBest(int first, int second, double[][][] values, int[][][] next) {
            if (values[0][first][second] > bestValue) {
                bestValue = values[0][first][second];
                bestChoices = Arrays.copyOf(new int[] {first, second}, links + 1);
                for (int link = 0; link < links - 1; link++) {
                    bestChoices[link + 2] = next[link][bestChoices[link]][bestChoices[link + 1]];
                }
            }
        }

        private boolean mayTake(int vertex, int choice, IntPredicate fixed) {
            double x = x(vertex, choice);
            return choice == STAY || !fixed.test(vertex) && x >= 0 && x <= strip.width() - 1;
        }

        private double x(int vertex, int choice) {
            return from.x(vertex) + step * (choice - STAY);
        }

        /** The sum along each version of a link. In a row they all cross the same few pieces of the interpolation. */
        private double[] gathered(int link) {
            double[] gathered = new double[CHOICES * CHOICES];
            double[] pieces = new double[4 * (3 + (int) (2 * STAY * step))];
            int top = from.row(link);
            double rows = from.row(link + 1) - top;
            for (int y = top; y < until(link); y++) {
                double share = (y - top) / rows;
                double least = x(link, 0) + share * (from.x(link + 1) - from.x(link));
                int left = (int) Math.floor(least);
                double offset = least - left;
                // A little further, for rounding.
                for (int piece = 0; piece <= offset + 2 * STAY * step + 1e-9; piece++) {
                    strip.piece(left + piece, y, pieces, 4 * piece);
                }
                gather(gathered, pieces, offset, step * (1 - share), step * share);
            }
            return gathered;
        }

        /** The squared distances from the pins in a link's rows. */
        private double misses(int link, int upper, int lower) {
            int top = from.row(link);
            double start = x(link, upper);
            double slope = (x(link + 1, lower) - start) / (from.row(link + 1) - top);
            double sum = 0;
            for (Point pin : pins) {
                if (Math.round(pin.y()) >= top && Math.round(pin.y()) < until(link)) {
                    sum += Math.pow(start + slope * (pin.y() - top) - pin.x(), 2);
                }
            }
            return sum;
        }

        private int until(int link) {
            return from.row(link + 1) + (link == links - 1 && !closed ? 1 : 0);
        }
    }

    /** Adds a row's values, where each choice at the upper or the lower vertex lies a step further into the pieces. */
    private static void gather(double[] sums, double[] pieces, double offset, double upperStep, double lowerStep) {
        for (int upper = 0; upper < CHOICES; upper++) {
            double x = offset + upper * upperStep;
            for (int lower = 0; lower < CHOICES; lower++, x += lowerStep) {
                int piece = (int) x;
                double share = x - piece;
                int at = 4 * piece;
                sums[upper * CHOICES + lower] +=
                        pieces[at] + share * (pieces[at + 1] + share * (pieces[at + 2] + share * pieces[at + 3]));
            }
        }
    }

    /** The choices from staying to moving furthest, so that a vertex without evidence stays. */
    private static int byRank(int rank) {
        return STAY + (rank % 2 == 0 ? rank / 2 : -(rank + 1) / 2);
    }
}
