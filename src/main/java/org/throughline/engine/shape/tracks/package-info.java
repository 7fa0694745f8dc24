/** Every track of a kymograph: chooses what the tracker needs to know, and makes curves of its tracks. */
package org.throughline.engine.shape.tracks;
