/** Examples from ImageJ's images and ROIs, and the command that learns from them. */
package org.throughline.imagej.learn;
