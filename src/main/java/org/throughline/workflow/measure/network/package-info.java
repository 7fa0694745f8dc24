/** Filaments taken together, from their geometry alone: where they meet, and which way they run. */
package org.throughline.workflow.measure.network;
