/** Closed outlines round points or along a rough outline. */
package org.throughline.engine.shape.outline;
