/**
 * From whole-pixel routes to sub-pixel curves, with their ends and widths. May use search and what that uses.
 */
package org.throughline.refine;
