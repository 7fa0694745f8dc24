package org.throughline.engine.shape.front;

/** A rough front, from which the regions on its sides are first estimated. */
final class CoarseFront {
    final FrontChannel channel;

    /** 1 if the channel falls across the front, -1 if it rises. */
    final int sign;

    /** By row. */
    final double[] positions;

    /** How many pixels deep the regions are compared. */
    final double depth;

    /** The mean step along it less its penalties, over the root mean square of all steps at its scale. */
    final double salience;

    double significance;

    /** The search that found it; null for a front that stands. */
    CoarseFrontSearch search;

    private ColumnSteps columnSteps;

    CoarseFront(FrontChannel channel, int sign, double[] positions, double depth, double salience) {
        this.channel = channel;
        this.sign = sign;
        this.positions = positions;
        this.depth = depth;
        this.salience = salience;
    }

    ColumnSteps columnSteps() {
        if (columnSteps == null) {
            columnSteps = channel.columnSteps(positions, sign);
        }
        return columnSteps;
    }

    /** What rivals are compared by: a true front is a step in space, and a step in time in each column it crosses. */
    double merit() {
        return Math.max(0, salience) * columnSteps().explained() * channel.movingShare();
    }
}
