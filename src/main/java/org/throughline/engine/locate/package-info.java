/** Locates a curve in a binned image by its orientation field, and traces it in a narrow corridor. */
package org.throughline.engine.locate;
