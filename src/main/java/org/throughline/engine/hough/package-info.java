/** The Fast Hough Transform of image bands. */
package org.throughline.engine.hough;
