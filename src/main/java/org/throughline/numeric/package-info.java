/** The toolbox: rows of floats, threads, filters, quantiles, interpolation and assignment. Knows only the JDK. */
package org.throughline.numeric;
