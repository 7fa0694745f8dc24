package org.throughline.job;

import ij.ImagePlus;
import java.util.List;
import java.util.function.Consumer;

/** Gathers the height maps of a running job: the only images that need all its slices. */
public final class HeightMaps implements Consumer<SliceResult> {
    @Override
    public void accept(SliceResult result) {
        throw new UnsupportedOperationException();
    }

    /** A 32-bit image for each curve number, titled like {@code height-map-1}; none unless the settings ask. */
    public List<ImagePlus> images() {
        throw new UnsupportedOperationException();
    }
}
