/**
 * What comes before and after tracing a kymograph: making it from a movie, correcting its tracks, and putting them back
 * on the movie. Nothing here opens a window.
 */
package org.throughline.workflow.kymograph;
