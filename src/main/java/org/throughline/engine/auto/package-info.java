/** Chooses the values that a plan leaves open, by rough searches. */
package org.throughline.engine.auto;
