/**
 * An ordered set of borders, each with its own look and a range of thickness to the next, in a slice or as surfaces
 * through a stack.
 */
package org.throughline.engine.shape.layers;
