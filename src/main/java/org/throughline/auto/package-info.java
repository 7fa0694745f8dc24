/**
 * Chooses the values that a plan leaves open, by rough searches. May use shape and what that uses.
 */
package org.throughline.auto;
