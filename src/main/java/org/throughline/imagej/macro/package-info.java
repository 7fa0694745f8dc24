/** The text of macro calls: reading options strictly, and recording lines that replay exactly. */
package org.throughline.imagej.macro;
