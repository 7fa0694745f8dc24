/** TIFF files: their directories, pages and series, and the decoders that ImageJ and the JDK have for them. */
package org.throughline.workflow.io.tiff;
