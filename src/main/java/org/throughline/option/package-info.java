/**
 * Typed options with their text form, shared by every way in. May use geometry.
 */
package org.throughline.option;
