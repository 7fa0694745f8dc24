/**
 * Measured curves as tables, ROIs, pictures, plots and derived images. Nothing here opens a window or writes a file.
 */
package org.throughline.workflow.report;
