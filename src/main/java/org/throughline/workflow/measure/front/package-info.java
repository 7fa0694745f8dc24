/** Growth, shrinkage and pauses of fronts in kymographs, and the rates of dynamic instability. */
package org.throughline.workflow.measure.front;
