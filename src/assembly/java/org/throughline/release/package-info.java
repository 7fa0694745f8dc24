/**
 * Programs that the build runs from their source. They are in no jar, and may use only the JDK.
 */
package org.throughline.release;
