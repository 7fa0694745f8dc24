/**
 * Points, bands and polylines. Coordinates are 0-based pixels with integers at pixel centres. May use the JDK only.
 */
package org.throughline.geometry;
