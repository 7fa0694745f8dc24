/**
 * The settings dialog, made from an option table, with its live preview, help and memory. Never used headless. May use
 * imagej.run, imagej.macro and what those use.
 */
package org.throughline.imagej.dialog;
