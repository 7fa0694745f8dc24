/**
 * Examples from a table of points. May use imagej.learn and what that uses.
 */
package org.throughline.cli.learn;
