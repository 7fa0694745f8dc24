package org.throughline.numeric;

/** A raster whose rows come from a function. */
final class LazyRowImage implements RowImage {
    private final int width;
    private final int height;
    private final PartSource source;
    private final boolean readsParts;

    LazyRowImage(int width, int height, PartSource source, boolean readsParts) {
        this.width = width;
        this.height = height;
        this.source = source;
        this.readsParts = readsParts;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public boolean read(int y, float[] row) {
        return source.read(y, row, 0, width);
    }

    @Override
    public boolean read(int y, float[] row, int from, int until) {
        return readsParts ? source.read(y, row, from, until) : read(y, row);
    }

    @Override
    public boolean readsParts() {
        return readsParts;
    }
}
