/** A trunk with two branches. */
package org.throughline.engine.shape.fork;
