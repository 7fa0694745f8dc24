/** Named, typed options: what dialogs, macros, the command line and validation are all made from. */
package org.throughline.option;
