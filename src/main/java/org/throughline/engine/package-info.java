/** Everything between the pixels of a slice and its curves. Only {@code detect} and learning call it. */
package org.throughline.engine;
