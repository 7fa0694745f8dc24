/** Learns settings from traced examples, and keeps them in a model file. */
package org.throughline.workflow.learn;
