package org.throughline.engine.search;

import org.throughline.engine.programme.LinkPath;

/** Two paths from the first row to the last that share their first links. */
public final class Fork {
    private final LinkPath left;
    private final LinkPath right;
    private final int branchVertex;

    Fork(LinkPath left, LinkPath right, int branchVertex) {
        this.left = left;
        this.right = right;
        this.branchVertex = branchVertex;
    }

    /** The trunk and the left branch. */
    public LinkPath left() {
        return left;
    }

    /** The trunk and the right branch. */
    public LinkPath right() {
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
