/**
 * The one way from an ImageJ image to results, shared by the menu, macros, SciJava, batches and the command line:
 * {@link org.throughline.job.Job} reads, detects and measures, and each {@link org.throughline.job.SliceResult} gives
 * ROIs, table rows and pictures. Nothing here opens a window or writes a file.
 */
package org.throughline.job;
