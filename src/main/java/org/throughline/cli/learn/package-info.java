/** Examples from a table of points. */
package org.throughline.cli.learn;
