/** Reading pixels, and views of them in which the curves that are sought run from top to bottom. */
package org.throughline.engine.frame;
