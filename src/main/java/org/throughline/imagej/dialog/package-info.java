/** The settings dialog, made from an option table, with its live preview, help and memory. Never used headless. */
package org.throughline.imagej.dialog;
