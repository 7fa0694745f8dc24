/**
 * An ordered set of borders, each with its own look and a range of thickness to the next, in a slice or as surfaces
 * through a stack. May use shape.stack and what that uses.
 */
package org.throughline.shape.layers;
