/**
 * The plan of a search, and the contract of a figure; each figure has a package of its own below. May use confidence
 * and what that uses.
 */
package org.throughline.shape;
