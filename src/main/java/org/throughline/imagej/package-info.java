/**
 * The entries of {@code Plugins > Throughline}. They use nothing from SciJava, so plain ImageJ runs them, and they run
 * on the macro's own thread, so they see its image in batch mode.
 */
package org.throughline.imagej;
