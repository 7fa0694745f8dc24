/** Rows of floats, the vectorised loops over them, their reuse, and threads. Internal. */
package org.throughline.compute;
