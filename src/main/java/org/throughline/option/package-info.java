/** Typed options with their text form, shared by every way in. */
package org.throughline.option;
