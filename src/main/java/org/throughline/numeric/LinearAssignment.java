package org.throughline.numeric;

import java.util.Arrays;

/** The pairing of rows with columns that gains most, by the Hungarian method. Nothing need be paired. */
public final class LinearAssignment {
    /** What an infinite gain counts as: it would make the prices NaN, and the search endless. */
    private static final double CERTAIN = 1e9;

    private final double[][] gains;
    private final int columns;
    private final double[] rowPrices;
    private final double[] columnPrices;

    /** By column, its row or -1. Spare columns stand for no partner, and the last is where each search starts. */
    private final int[] owners;

    private LinearAssignment(double[][] gains) {
        this.gains = gains;
        this.columns = gains[0].length;
        this.rowPrices = new double[gains.length];
        this.columnPrices = new double[columns + gains.length + 1];
        this.owners = new int[columnPrices.length];
        Arrays.fill(owners, -1);
    }

    /** For each column, its row or -1. Pairs that gain nothing are not made. */
    public static int[] solve(double[][] gains) {
        LinearAssignment assignment = new LinearAssignment(gains);
        for (int row = 0; row < gains.length; row++) {
            assignment.add(row);
        }
        int[] rows = Arrays.copyOf(assignment.owners, assignment.columns);
        Arrays.setAll(rows, column -> rows[column] >= 0 && gains[rows[column]][column] > 0 ? rows[column] : -1);
        return rows;
    }

    private void add(int row) {
        int root = owners.length - 1;
        double[] slack = new double[root];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] before = new int[root];
        boolean[] reached = new boolean[root + 1];
        owners[root] = row;
        int column = root;
        while (owners[column] >= 0) {
            reached[column] = true;
            int nearest = relax(column, reached, slack, before);
            double step = slack[nearest];
            for (int other = 0; other <= root; other++) {
                if (reached[other]) {
                    rowPrices[owners[other]] += step;
                    columnPrices[other] -= step;
                } else {
                    slack[other] -= step;
                }
            }
            column = nearest;
        }
        for (; column != root; column = before[column]) {
            owners[column] = owners[before[column]];
        }
    }

    /** Lowers the slack of the columns that the owner of this one can reach, and gives the one with the least. */
    private int relax(int column, boolean[] reached, double[] slack, int[] before) {
        int owner = owners[column];
        int nearest = -1;
        for (int other = 0; other < slack.length; other++) {
            if (!reached[other]) {
                double gain = other < columns && gains[owner][other] > 0 ? Math.min(gains[owner][other], CERTAIN) : 0;
                double cost = -gain - rowPrices[owner] - columnPrices[other];
                if (cost < slack[other]) {
                    slack[other] = cost;
                    before[other] = column;
                }
                nearest = nearest < 0 || slack[other] < slack[nearest] ? other : nearest;
            }
        }
        return nearest;
    }
}
