/** Correcting an image's curves in ImageJ, and measuring them afresh. */
package org.throughline.imagej.correct;
