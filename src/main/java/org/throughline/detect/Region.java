package org.throughline.detect;

/** The pixels that curves may pass through. It must be safe to ask from several threads. */
@FunctionalInterface
public interface Region {
    /** Whether curves may use the pixel in column {@code x} and row {@code y}, both counted from 0. */
    boolean contains(int x, int y);
}
