/** SciJava commands for scripts and workflow tools, with an input for every option and declared outputs. */
package org.throughline.scijava;
