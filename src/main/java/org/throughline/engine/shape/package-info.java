/** A package for each shape. They share what lies below them in the engine, and nothing with each other. */
package org.throughline.engine.shape;
