/** What curves find in an image's noise: the yardstick for significance and for automatic choices. Internal. */
package org.throughline.noise;
