/**
 * Measured curves as tables, ROIs, pictures, plots and derived images. Nothing here opens a window or writes a file.
 * May use ImageJ, measure and detect.
 */
package org.throughline.report;
