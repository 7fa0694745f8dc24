/**
 * The public API, and its translation into a plan: {@link org.throughline.detect.CurveDetector} takes ImgLib2 images
 * and gives curves.
 */
package org.throughline.detect;
