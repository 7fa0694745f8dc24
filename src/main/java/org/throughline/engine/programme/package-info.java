/** The paper's dynamic programme over band transforms: the best polyline under a bending limit. */
package org.throughline.engine.programme;
