/** The same optimum as the programme's, found sooner in large images by 15-bit upper bounds. */
package org.throughline.engine.bounded;
