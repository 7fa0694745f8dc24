/**
 * The dynamic programme over band transforms, and the searches that are built from its steps. May use hough, evidence
 * and what those use.
 */
package org.throughline.search;
