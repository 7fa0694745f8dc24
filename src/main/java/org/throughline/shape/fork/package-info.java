/**
 * A trunk with two branches. May use shape.line and what that uses.
 */
package org.throughline.shape.fork;
