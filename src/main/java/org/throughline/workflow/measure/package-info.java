/**
 * Measurements of curves and images derived from them. Points are in pixels, 0-based with integers at pixel centres;
 * results are in the units of a {@link org.throughline.workflow.measure.Scale}. What cannot be measured is NaN.
 */
package org.throughline.workflow.measure;
