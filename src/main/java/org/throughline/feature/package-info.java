/** From pixels to evidence: reading, filtering across the curve, and saturation. Internal. */
package org.throughline.feature;
