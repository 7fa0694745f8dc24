/**
 * From pixels to evidence: filtering across the curve, and weighing against the noise. May use frame and what that
 * uses.
 */
package org.throughline.evidence;
