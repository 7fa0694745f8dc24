/** The formats and codecs that Fiji's Bio-Formats lends. */
package org.throughline.workflow.io.bioformats;
