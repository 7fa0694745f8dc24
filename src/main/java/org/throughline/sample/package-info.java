/**
 * Draws the sample scenes. May use ImageJ only.
 */
package org.throughline.sample;
