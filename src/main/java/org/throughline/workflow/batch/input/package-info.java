/** Which files a batch reads, and what it calls them. */
package org.throughline.workflow.batch.input;
