/** Chooses the values that a plan leaves open, by coarse searches. */
package org.throughline.engine.auto;
