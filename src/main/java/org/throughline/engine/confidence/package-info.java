/** How sure a curve is, against what the same search finds by chance. */
package org.throughline.engine.confidence;
