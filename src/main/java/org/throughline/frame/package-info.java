/** Views of an image in which the curves that are sought run from top to bottom. Internal. */
package org.throughline.frame;
