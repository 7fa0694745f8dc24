/** The Fast Hough Transform of image bands. Internal. */
package org.throughline.hough;
