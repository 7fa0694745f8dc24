/**
 * Runs a job on many files and writes the result folder. {@link org.throughline.batch.Batch} is the way in, for the
 * menu, macros and the command line alike; {@link org.throughline.batch.ShardMerger} joins the shards of a cluster
 * run. May use job and what that uses.
 */
package org.throughline.batch;
