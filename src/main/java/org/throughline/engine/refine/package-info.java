/** From whole-pixel routes to sub-pixel curves, with their ends and widths. */
package org.throughline.engine.refine;
