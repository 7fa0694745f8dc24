/**
 * From a movie to its kymographs in ImageJ, and from their tracks back to the movie. May use kymograph, what that uses,
 * and the packages correct, dialog, run and macro.
 */
package org.throughline.imagej.kymograph;
