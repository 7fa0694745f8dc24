/** Draws the sample scenes. */
package org.throughline.workflow.sample;
