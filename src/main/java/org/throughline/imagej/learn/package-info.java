/**
 * Examples from ImageJ's images and ROIs, and the command that learns from them. May use imagej.dialog and what that
 * uses.
 */
package org.throughline.imagej.learn;
