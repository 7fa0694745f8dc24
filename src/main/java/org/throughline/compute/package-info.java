/**
 * Rows of floats, the vectorised loops over them, their reuse, and threads. May use the JDK only.
 */
package org.throughline.compute;
