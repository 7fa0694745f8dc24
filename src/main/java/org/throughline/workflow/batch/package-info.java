/**
 * Runs a job on many files and writes the result folder. {@link org.throughline.workflow.batch.Batch} is the way in,
 * for the menu, macros and the command line alike; {@link org.throughline.workflow.batch.ShardMerger} joins the shards
 * of a cluster run.
 */
package org.throughline.workflow.batch;
