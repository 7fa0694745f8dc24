/**
 * Curves along a rough line, and the means by which outlines and pages find rough lines of their own. May use
 * shape.line and what that uses.
 */
package org.throughline.shape.guide;
