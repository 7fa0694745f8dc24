/** Programs that the build runs from their source. They are in no jar. */
package org.throughline.release;
