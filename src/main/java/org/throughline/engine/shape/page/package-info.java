/** Four borders that meet in corners. */
package org.throughline.engine.shape.page;
