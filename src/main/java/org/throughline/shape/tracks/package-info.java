/**
 * The best set of tracks in a kymograph: its image model, the search for pieces, and their fitting and linking. May use
 * shape and what that uses.
 */
package org.throughline.shape.tracks;
