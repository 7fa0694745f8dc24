/** From pixels to evidence: filtering across the curve, and weighing against the noise. */
package org.throughline.engine.evidence;
