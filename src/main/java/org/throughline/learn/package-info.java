/**
 * Learns settings from traced examples, and keeps them in a model file. May use detect and what that uses.
 */
package org.throughline.learn;
