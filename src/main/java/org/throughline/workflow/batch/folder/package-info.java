/** The result folder: where files lie, how they get there whole, and what it remembers for resuming and merging. */
package org.throughline.workflow.batch.folder;
