package org.throughline.workflow.batch.folder;

import java.util.List;
import java.util.Optional;

/** What a result folder remembers of its last finished run. */
public final class RunRecord {
    public final Shard shard;
    /** The checksum of the names of all the batch's files, in every shard. */
    public final String inputs;
    /** The stems of the images in the tables, in order. */
    public final List<String> stems;
    /** A sentence on the files that were left out, or nothing. */
    public final String skipped;

    public RunRecord(Shard shard, String inputs, List<String> stems, String skipped) {
        this.skipped = skipped;
        this.shard = shard;
        this.inputs = inputs;
        this.stems = stems;
    }

    /** Empty if the values are damaged. */
    static Optional<RunRecord> from(StateFile state) {
        try {
            List<String> stems = state.all("image");
            boolean inside = stems.stream().noneMatch(stem -> stem.matches("(?s)(.*/)?[./].*|.*[\\\\:].*"));
            return inside
                    ? Optional.of(new RunRecord(
                            Shard.parse(state.text("shard")), state.text("inputs"), stems, state.text("passed-over")))
                    : Optional.empty();
        } catch (IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    StateFile toState() {
        StateFile state =
                new StateFile().add("shard", shard).add("inputs", inputs).add("passed-over", skipped);
        stems.forEach(stem -> state.add("image", stem));
        return state;
    }
}
