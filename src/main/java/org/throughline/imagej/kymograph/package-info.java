/** From a movie to its kymographs in ImageJ, and from their tracks back to the movie. */
package org.throughline.imagej.kymograph;
