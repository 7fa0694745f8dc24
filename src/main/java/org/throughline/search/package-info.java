/** The dynamic programme over band transforms, and the searches that are built from its steps. Internal. */
package org.throughline.search;
