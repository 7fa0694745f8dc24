/**
 * The public API, and its translation into a plan: {@link org.throughline.detect.CurveDetector} takes ImgLib2 images
 * and gives curves. May use auto and everything below it, and nothing of ImageJ.
 */
package org.throughline.detect;
