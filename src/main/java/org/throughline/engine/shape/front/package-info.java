/** Moving fronts in kymographs, traced by the regions on both their sides. */
package org.throughline.engine.shape.front;
