/**
 * Curves that are found one after another, each in the evidence that the earlier ones leave. May use shape and what
 * that uses.
 */
package org.throughline.shape.line;
