/** Examples to learn from, out of image files and ROIs, for the menu and the command line alike. */
package org.throughline.workflow.examples;
