/**
 * Correcting an image's curves in ImageJ, and measuring them afresh. May use kymograph, what that uses, and the
 * packages dialog, run and macro.
 */
package org.throughline.imagej.correct;
