package org.throughline.cli;

import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.batch.ShardMerger;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code throughline merge}: joins the shards of a cluster run. */
final class MergeCommand implements Command {
    private static final String OUTPUT = "--output";

    @Override
    public void declare(CommandSpec spec) {
        spec.name("merge")
                .usageMessage()
                .customSynopsis("throughline merge SHARD... --output DIR")
                .description("Joins the results of detect --shard into those of a single run.");
        spec.addPositional(Command.paths("SHARD", "The shards' output folders, or the folder that holds them."));
        spec.addOption(Command.valued(OUTPUT, "DIR", "The folder for the joined results.")
                .required(true)
                .build());
    }

    @Override
    public boolean run(ParseResult call, Terminal terminal) {
        BatchReport report = ShardMerger.run(Command.paths(call), Command.path(call.matchedOptionValue(OUTPUT, "")));
        report.tellNotes(terminal);
        report.failures().forEach(terminal::error);
        return terminal.conclude(report);
    }
}
