/** The decided values of a search, and the contract of a shape's detector. */
package org.throughline.engine.plan;
