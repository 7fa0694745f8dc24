/** What users do round a detection: reading files, making kymographs, learning, measuring, reporting and batches. */
package org.throughline.workflow;
