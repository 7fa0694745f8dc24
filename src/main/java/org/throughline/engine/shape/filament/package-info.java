/** Filaments that run in any direction, cross and branch. */
package org.throughline.engine.shape.filament;
