/**
 * SciJava commands for scripts and workflow tools, with an input for every option and declared outputs. May use
 * SciJava, imagej and what that uses.
 */
package org.throughline.scijava;
