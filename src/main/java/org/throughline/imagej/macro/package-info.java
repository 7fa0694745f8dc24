/**
 * The text of macro calls: reading options strictly, and recording lines that replay exactly. May use batch and what
 * that uses.
 */
package org.throughline.imagej.macro;
