package org.throughline.workflow.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;

/**
 * Fits a track with as few straight pieces as its noise allows. Positions are in pixels, and times in usual rows.
 *
 * <p>Two things imitate a change of speed, and a change must stand out from both: errors of position, which do not add
 * up along the track, and diffusion, which does.
 */
final class ChangePoints {
    /** Two positions fit any line, so it takes three to show one. */
    private static final int LEAST_ROWS = 3;
    /** Tracing smooths over about this many rows: noise is judged at this lag, and errors come in groups of it. */
    private static final int LAG = 4;
    /** The error of a position that smoothing hides, in pixels. */
    private static final double LEAST_ERROR = 0.25;
    /** Schwarz's criterion charges the log of the count for each of a piece's start, position and speed. */
    private static final int PARAMETERS = 3;
    /** The median of a squared standard normal value. */
    private static final double MEDIAN_SQUARE = 0.455;
    /** Added to the variance of moves, in square pixels: tracing smooths slow diffusion into straight stretches. */
    private static final double LEAST_SCATTER = 0.1;

    /** Tracing can smooth away the jitter of diffusion up to about this variance a row, in square pixels. */
    private static final double MOST_HIDDEN_STEP = 0.6;

    private final double[] times;
    private final double[] xs;
    /** Diffusion is jagged. A track that is smooth yet scatters more than this round the fit is changing its speed. */
    private final double mostScatter;
    // Sums over the rows before an index.
    private final double[] timeSums;
    private final double[] timeSquares;
    private final double[] sums;
    private final double[] moments;
    private final double[] squares;
    private List<Piece> pieces = new ArrayList<>();

    /** Fits the positions at two or more increasing times. */
    ChangePoints(double[] times, double[] xs) {
        this.times = times;
        timeSums = new double[xs.length + 1];
        timeSquares = new double[xs.length + 1];
        this.xs = xs;
        sums = new double[xs.length + 1];
        moments = new double[xs.length + 1];
        squares = new double[xs.length + 1];
        for (int row = 0; row < xs.length; row++) {
            sums[row + 1] = sums[row] + xs[row];
            moments[row + 1] = moments[row] + times[row] * xs[row];
            timeSums[row + 1] = timeSums[row] + times[row];
            timeSquares[row + 1] = timeSquares[row] + times[row] * times[row];
            squares[row + 1] = squares[row] + xs[row] * xs[row];
        }
        double charge = PARAMETERS * Math.log(xs.length);
        double bends = bendVariance();
        // Second differences have twice the variance of diffusion's steps, which leaves a factor of two to spare.
        mostScatter = LAG * Math.max(MOST_HIDDEN_STEP, bends);
        // And they have six times that of independent errors.
        partition(charge * Math.max(LAG * LEAST_ERROR * LEAST_ERROR, bends / 6));
        mergeDiffusion(charge);
    }

    /** The variance that diffusion adds to the position in a row, at most. */
    double stepVariance() {
        return Math.min(scatter() + LEAST_SCATTER, mostScatter) / LAG;
    }

    /** The fit from one time to another, as points whose x is the position and whose y is the time. */
    List<Point> corners(double firstTime, double lastTime) {
        List<Point> corners = new ArrayList<>();
        corners.add(new Point(pieces.get(0).at(firstTime), firstTime));
        for (int i = 1; i < pieces.size(); i++) {
            corners.add(pieces.get(i - 1).meeting(pieces.get(i)));
        }
        corners.add(new Point(pieces.get(pieces.size() - 1).at(lastTime), lastTime));
        return corners;
    }

    /** Finds the pieces with the least squared error plus penalties, dropping starts that can no longer win (PELT). */
    private void partition(double penalty) {
        double[] costs = new double[xs.length + 1];
        int[] starts = new int[xs.length + 1];
        int[] open = new int[xs.length + 1];
        double[] totals = new double[xs.length + 1];
        int count = 1;
        for (int end = LEAST_ROWS; end <= xs.length; end++) {
            if (end >= 2 * LEAST_ROWS) {
                open[count++] = end - LEAST_ROWS;
            }
            costs[end] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                totals[i] = costs[open[i]] + new Piece(open[i], end).error;
                if (totals[i] + penalty < costs[end]) {
                    costs[end] = totals[i] + penalty;
                    starts[end] = open[i];
                }
            }
            int kept = 0;
            for (int i = 0; i < count; i++) {
                // One penalty of grace, as the piece that would take over needs some rows first.
                if (totals[i] <= costs[end] + penalty) {
                    open[kept++] = open[i];
                }
            }
            count = kept;
        }
        for (int end = xs.length; end > 0; end = starts[end]) {
            pieces.add(new Piece(starts[end], end));
        }
        Collections.reverse(pieces);
    }

    /** Joins the most alike neighbours, down to one piece, and keeps the stage that best explains the moves. */
    private void mergeDiffusion(double charge) {
        List<Piece> best = new ArrayList<>(pieces);
        double least = costOfMoves(charge);
        while (pieces.size() > 1) {
            int weakest = 1;
            for (int i = 2; i < pieces.size(); i++) {
                weakest = contrastBefore(i) < contrastBefore(weakest) ? i : weakest;
            }
            int end = pieces.remove(weakest).end;
            pieces.set(weakest - 1, new Piece(pieces.get(weakest - 1).start, end));
            double cost = costOfMoves(charge);
            if (cost < least) {
                least = cost;
                best = new ArrayList<>(pieces);
            }
        }
        pieces = best;
    }

    /** Schwarz's criterion for a random walk round the fit, whose moves have the variance that suits them best. */
    private double costOfMoves(double charge) {
        double scatter = scatter() + LEAST_SCATTER;
        double variance = Math.min(scatter, mostScatter);
        return (double) xs.length / LAG * (Math.log(variance) + scatter / variance) + charge * pieces.size();
    }

    private double contrastBefore(int index) {
        Piece before = pieces.get(index - 1);
        Piece after = pieces.get(index);
        double change = after.speed - before.speed;
        return change * change / (1.0 / before.rows() + 1.0 / after.rows());
    }

    /** The mean square by which the track's moves over the lag differ from the fit's. */
    private double scatter() {
        List<Point> corners = corners(times[0], times[xs.length - 1]);
        double[] residuals = new double[xs.length];
        double sum = 0;
        for (int row = 0, next = 1; row < xs.length; row++) {
            next += times[row] > corners.get(next).y() ? 1 : 0;
            Point from = corners.get(next - 1);
            Point to = corners.get(next);
            residuals[row] = xs[row] - from.x() - (to.x() - from.x()) * (times[row] - from.y()) / (to.y() - from.y());
            double move = row < LAG ? 0 : residuals[row] - residuals[row - LAG];
            sum += move * move;
        }
        return sum / Math.max(1, xs.length - LAG);
    }

    /** The variance of second differences, from their median, which a few corners do not move. */
    private double bendVariance() {
        double[] squared = new double[xs.length - 2];
        Arrays.setAll(squared, i -> {
            double share = (times[i + 1] - times[i]) / (times[i + 2] - times[i]);
            return Math.pow(2 * (xs[i] + share * (xs[i + 2] - xs[i]) - xs[i + 1]), 2);
        });
        return squared.length <= LAG ? 0 : Quantiles.of(squared, 0.5) / MEDIAN_SQUARE;
    }

    private double timeAt(double row) {
        int before = (int) row;
        return times[before] + (row - before) * (times[before + 1] - times[before]);
    }

    /** The least-squares line through the rows from {@code start} to before {@code end}. */
    private final class Piece {
        final int start;
        final int end;
        final double speed;
        final double error;
        private final double middle;
        private final double mean;

        Piece(int start, int end) {
            this.start = start;
            this.end = end;
            double rows = end - start;
            double sum = sums[end] - sums[start];
            middle = (timeSums[end] - timeSums[start]) / rows;
            mean = sum / rows;
            double covariance = moments[end] - moments[start] - middle * sum;
            speed = covariance / (timeSquares[end] - timeSquares[start] - rows * middle * middle);
            error = squares[end] - squares[start] - mean * sum - speed * covariance;
        }

        int rows() {
            return end - start;
        }

        double at(double time) {
            return mean + speed * (time - middle);
        }

        /** Where the two lines cross, but within a third of each piece, so that corners stay in order. */
        Point meeting(Piece next) {
            double border = (times[end - 1] + times[end]) / 2;
            double crossing = border + (next.at(border) - at(border)) / (speed - next.speed);
            double time = Math.max(
                    timeAt(end - 0.5 - rows() / 3.0), Math.min(timeAt(end - 0.5 + next.rows() / 3.0), crossing));
            // If they miss each other, the shorter piece gives way: its speed is the less certain.
            return new Point((rows() * at(time) + next.rows() * next.at(time)) / (rows() + next.rows()), time);
        }
    }
}
