/** DICOM files. */
package org.throughline.workflow.io.dicom;
