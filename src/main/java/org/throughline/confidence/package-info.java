/**
 * How sure a curve is, against what the same search finds by chance. May use refine and what that uses.
 */
package org.throughline.confidence;
