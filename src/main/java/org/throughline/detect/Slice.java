package org.throughline.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * One two-dimensional image to search, grey or in colour, and the region in it that curves may use.
 *
 * <p>The pixels are neither copied nor changed. Coordinates count from the interval's minimum. NaN and infinite pixels
 * are missing evidence. An {@code ArrayImg} of unsigned bytes, unsigned shorts or floats is read fastest.
 */
public final class Slice {
    private final List<RandomAccessibleInterval<? extends RealType<?>>> channels;
    private final Optional<Region> region;

    private Slice(List<RandomAccessibleInterval<? extends RealType<?>>> channels, Optional<Region> region) {
        this.channels = channels;
        this.region = region;
        for (RandomAccessibleInterval<?> channel : channels) {
            if (channel.numDimensions() != 2) {
                throw new DetectionException("A slice has 2 dimensions, but this has " + channel.numDimensions() + ".");
            }
            if (channel.dimension(0) != width() || channel.dimension(1) != height()) {
                throw new DetectionException("The colour channels differ in size.");
            }
        }
    }

    /** A grey slice. */
    public static Slice of(RandomAccessibleInterval<? extends RealType<?>> image) {
        return new Slice(Collections.singletonList(image), Optional.empty());
    }

    /** A colour slice: {@link Feature#EDGE} and {@link Feature#GRADIENT} see colour, other features the mean. */
    public static Slice ofColour(
            RandomAccessibleInterval<? extends RealType<?>> red,
            RandomAccessibleInterval<? extends RealType<?>> green,
            RandomAccessibleInterval<? extends RealType<?>> blue) {
        return new Slice(Arrays.asList(red, green, blue), Optional.empty());
    }

    /** The same pixels, with curves confined to a region. They then run from one end of the region to the other. */
    public Slice within(Region allowed) {
        return new Slice(channels, Optional.of(Objects.requireNonNull(allowed)));
    }

    /** The number of columns. */
    public int width() {
        return Math.toIntExact(channels.get(0).dimension(0));
    }

    /** The number of rows. */
    public int height() {
        return Math.toIntExact(channels.get(0).dimension(1));
    }

    List<RandomAccessibleInterval<? extends RealType<?>>> channels() {
        return channels;
    }

    Optional<Region> region() {
        return region;
    }
}
