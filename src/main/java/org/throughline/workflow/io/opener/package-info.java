/** Chooses the reader for a file. */
package org.throughline.workflow.io.opener;
