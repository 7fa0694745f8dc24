/**
 * Runs a job on many files and writes the result folder. {@link org.throughline.batch.Batch} is the way in, for the
 * menu, macros and the command line alike; {@link org.throughline.batch.Merge} joins the shards of a cluster run.
 */
package org.throughline.batch;
