/** From whole-pixel paths to sub-pixel curves, their ends, widths and local confidence. Internal. */
package org.throughline.refine;
