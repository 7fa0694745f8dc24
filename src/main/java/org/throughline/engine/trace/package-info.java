/** Open curves, traced one after another. Most shapes end in this. */
package org.throughline.engine.trace;
