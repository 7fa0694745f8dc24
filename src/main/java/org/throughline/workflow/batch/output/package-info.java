/** The contents of the result files: each image's own, and the tables and contact sheet of all. */
package org.throughline.workflow.batch.output;
