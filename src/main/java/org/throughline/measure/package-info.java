/**
 * Measurements of curves and images derived from them. Points are in pixels, 0-based with integers at pixel centres;
 * results are in the units of a {@link org.throughline.measure.Scale}. What cannot be measured is NaN. May use
 * geometry and ImgLib2.
 */
package org.throughline.measure;
