/** What microscopes record of an acquisition: where each plane belongs, when it was taken, and the size of a pixel. */
package org.throughline.workflow.io.metadata;
