/**
 * Reading pixels, and views of them in which the curves that are sought run from top to bottom. May use compute and
 * geometry.
 */
package org.throughline.frame;
