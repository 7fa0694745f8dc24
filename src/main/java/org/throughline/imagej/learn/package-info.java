/** The command that learns from traced curves. */
package org.throughline.imagej.learn;
