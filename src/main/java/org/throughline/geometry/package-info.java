/** Points, bands and polylines. Coordinates are 0-based pixels with integers at pixel centres. */
package org.throughline.geometry;
