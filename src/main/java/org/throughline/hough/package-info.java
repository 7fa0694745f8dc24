/**
 * The Fast Hough Transform of image bands. May use compute and geometry.
 */
package org.throughline.hough;
