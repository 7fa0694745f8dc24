package org.throughline.search;

/** Two paths from the first row to the last that share their first links. */
public final class Fork {
    private final Route left;
    private final Route right;
    private final int branchVertex;

    Fork(Route left, Route right, int branchVertex) {
        this.left = left;
        this.right = right;
        this.branchVertex = branchVertex;
    }

    /** The trunk and the left branch. */
    public Route left() {
        return left;
    }

    /** The trunk and the right branch. */
    public Route right() {
        return right;
    }

    /** The index of the last vertex that the paths share. */
    public int branchVertex() {
        return branchVertex;
    }

    /** The sum along the trunk and both branches, less their penalties. Each path carries this value. */
    public double value() {
        return left.value();
    }
}
