/**
 * Closed outlines round points or along a rough outline. May use shape.guide and what that uses.
 */
package org.throughline.shape.outline;
