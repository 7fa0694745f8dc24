package org.throughline.workflow.batch.folder;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several equal shares of a batch's files. */
public final class Shard {
    public static final Shard WHOLE = new Shard(1, 1);
    public static final String SYNTAX = "i/n with i from 1 to n, such as 2/8";

    private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*");

    public final int number;
    public final int count;

    private Shard(int number, int count) {
        this.number = number;
        this.count = count;
    }

    public static Shard parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.number >= 1 && shard.number <= shard.count) {
                return shard;
            }
        }
        throw new IllegalArgumentException("not a shard");
    }

    /** Files are dealt out in turn, so that a folder of large ones does not fall to one shard. */
    public boolean holds(int index) {
        return index % count == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
