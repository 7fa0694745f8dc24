package org.throughline.workflow.batch;

import java.time.Duration;
import java.util.Optional;

/** How far a batch is at one moment. */
public final class BatchProgress {
    private static final Duration SHORTEST_BASIS = Duration.ofSeconds(1);

    private final String image;
    private final int number;
    private final int count;
    private final double done;
    private final int reused;
    private final Duration spent;

    /** Images taken over from an earlier run cost no time, so they say nothing of the speed. */
    BatchProgress(String image, int index, double shareOfImage, int count, int reused, Duration spent) {
        this.image = image;
        this.number = index + 1;
        this.count = count;
        this.done = index + shareOfImage;
        this.reused = reused;
        this.spent = spent;
    }

    /** The share of the images that is done, from 0 to 1. */
    public double fraction() {
        return done / count;
    }

    /** A line for a status bar, such as {@code Image 3 of 20 at 40%, about 2 min left: cell.tif}. */
    @Override
    public String toString() {
        String left =
                secondsLeft().map(time -> ", about " + inWords(time) + " left").orElse("");
        int percent = (int) (100 * (done - number + 1));
        return "Image " + number + " of " + count + (percent > 0 ? " at " + percent + "%" : "") + left + ": " + image;
    }

    private Optional<Long> secondsLeft() {
        return done <= reused || spent.compareTo(SHORTEST_BASIS) < 0
                ? Optional.empty()
                : Optional.of((long) Math.ceil(spent.toMillis() / 1000.0 * (count - done) / (done - reused)));
    }

    private static String inWords(long seconds) {
        long minutes = Math.round(seconds / 60.0);
        if (seconds < 90) {
            return seconds + " s";
        }
        return minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
