/** Curves that move little from slice to slice. */
package org.throughline.engine.shape.stack;
