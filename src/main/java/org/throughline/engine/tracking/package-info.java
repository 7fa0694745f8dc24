/** Particle tracking in a kymograph: background model, tracklet search, Kalman smoothing and linking. */
package org.throughline.engine.tracking;
