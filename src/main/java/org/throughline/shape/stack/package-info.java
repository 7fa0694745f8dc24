/**
 * Curves that move little from slice to slice. May use shape.line and what that uses.
 */
package org.throughline.shape.stack;
