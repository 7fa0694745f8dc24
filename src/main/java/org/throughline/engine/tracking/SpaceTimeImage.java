package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/** Pixels in which time runs down and tracks are bright. NaN is missing. They are never changed. */
public final class SpaceTimeImage {
    public final float[][] rows;

    /** The largest value, at which an overexposed image is clipped. */
    final float ceiling;

    /** What the pixels were multiplied by. */
    final float factor;

    private SpaceTimeImage(float[][] rows, float ceiling, float factor) {
        this.factor = factor;
        this.rows = rows;
        this.ceiling = ceiling;
    }

    /** The image in which a plan's curves are bright lines: the pixels themselves, or their slope for an edge. */
    public static SpaceTimeImage of(FramedImage image, EvidencePlan plan, Workers workers) {
        RowImage response = response(image, plan);
        float[][] rows = new float[response.height()][];
        workers.forEach(rows.length, y -> {
            rows[y] = new float[response.width()];
            response.read(y, rows[y]);
        });
        return of(rows);
    }

    /** The same image in equal tiles of at most this size, each read when it is asked for. */
    public static List<Supplier<SpaceTimeImage>> tiles(FramedImage image, EvidencePlan plan, int rows, int columns) {
        RowImage response = response(image, plan);
        int[] tops = borders(response.height(), (response.height() - 1) / rows + 1);
        int[] lefts = borders(response.width(), (response.width() - 1) / columns + 1);
        List<Supplier<SpaceTimeImage>> tiles = new ArrayList<>();
        for (int i = 0; i < (tops.length - 1) * (lefts.length - 1); i++) {
            int down = i / (lefts.length - 1);
            int across = i % (lefts.length - 1);
            tiles.add(() -> {
                float[] row = new float[response.width()];
                float[][] tile = new float[tops[down + 1] - tops[down]][];
                for (int y = 0; y < tile.length; y++) {
                    response.read(tops[down] + y, row, lefts[across], lefts[across + 1]);
                    tile[y] = Arrays.copyOfRange(row, lefts[across], lefts[across + 1]);
                }
                return of(tile);
            });
        }
        return tiles;
    }

    /** Where equal parts of a length begin, and the last ends. */
    static int[] borders(int length, int parts) {
        return IntStream.rangeClosed(0, parts)
                .map(i -> (int) ((long) i * length / parts))
                .toArray();
    }

    private static RowImage response(FramedImage image, EvidencePlan plan) {
        Response level = plan.response.sign() > 0 ? Response.BRIGHT : Response.DARK;
        return plan.response.isLine() ? level.of(image.channels, 0) : plan.response.of(image.channels, plan.sigma);
    }

    /** Takes over some rows. The largest magnitude is brought near 1, exactly, so that variances fit into floats. */
    public static SpaceTimeImage of(float[][] rows) {
        float lowest = 0;
        float highest = Float.NEGATIVE_INFINITY;
        for (float[] row : rows) {
            for (float value : row) {
                if (value > highest) {
                    highest = value;
                }
                if (value < lowest) {
                    lowest = value;
                }
            }
        }
        float factor = Math.scalb(1f, -Math.getExponent(Math.max(Float.MIN_NORMAL, Math.max(highest, -lowest))));
        for (float[] row : rows) {
            Rows.scale(row, factor);
        }
        return new SpaceTimeImage(new TemporalBlur(rows).deconvolved(highest * factor), highest * factor, factor);
    }

    public int width() {
        return rows[0].length;
    }

    public int height() {
        return rows.length;
    }

    /** The rows from one until another. */
    public SpaceTimeImage part(int from, int until) {
        return new SpaceTimeImage(Arrays.copyOfRange(rows, from, until), ceiling, factor);
    }

    /** The pixels of a row that are at the ceiling and have a neighbour there too; null if there are none. */
    boolean[] clipped(int y) {
        float[] row = rows[y];
        boolean[] clipped = null;
        for (int x = 1; x < row.length; x++) {
            if (row[x] == ceiling && row[x - 1] == ceiling) {
                clipped = clipped == null ? new boolean[row.length] : clipped;
                clipped[x - 1] = true;
                clipped[x] = true;
            }
        }
        return clipped;
    }

    /** Whether a row holds any pixel, which that of a dropped frame does not. */
    boolean isRecorded(int y) {
        for (float value : rows[y]) {
            if (!Float.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
