package org.throughline.engine.shape.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.throughline.numeric.Rows;

/** What a run of neighbouring borders that are still to be found can gain, judged in blocks of rows. */
final class RemainingGain {
    /** Enough blocks to follow the layers' form, and few enough that a faint border shows in a block's mean. */
    private static final int BLOCKS = 24;

    private final int first;
    private final int count;
    private final int height;
    private final ShearedView view;
    private final List<BorderOrdering> orderings = new ArrayList<>();

    /** For the run that holds a border, seen along a curve. */
    RemainingGain(SearchRange range, int member, double[] along) {
        first = range.nearestFound(member, -1).orElse(-1) + 1;
        count = range.nearestFound(member, 1).orElse(range.lines.length) - first;
        height = range.height;
        view = range.view(along, first, first + count - 1);
        float[][][] profiles = new float[Math.min(BLOCKS, height)][count][];
        for (int i = 0; i < count && count > 1; i++) {
            float[][] means = blockMeans(range.evidence(first + i, view));
            for (int block = 0; block < means.length; block++) {
                profiles[block][i] = means[block];
            }
        }
        for (int block = 0; block < profiles.length && count > 1; block++) {
            orderings.add(new BorderOrdering(profiles[block], range.evidence.spec, first));
        }
    }

    /** The mean row of each block. */
    static float[][] blockMeans(float[][] rows) {
        float[][] means = new float[Math.min(BLOCKS, rows.length)][rows[0].length];
        int[] counts = new int[means.length];
        for (int y = 0; y < rows.length; y++) {
            Rows.add(means[blockOf(y, rows.length)], rows[y]);
            counts[blockOf(y, rows.length)]++;
        }
        for (int block = 0; block < means.length; block++) {
            Rows.scale(means[block], 1f / counts[block]);
        }
        return means;
    }

    /** Writes how much evidence each border of the run has when all are at their best. */
    void rate(double[] byBorder) {
        Arrays.fill(byBorder, first, first + count, 0);
        for (BorderOrdering ordering : orderings) {
            int[] positions = ordering.best();
            for (int i = 0; i < count; i++) {
                byBorder[first + i] += ordering.gain(i, positions[i]);
            }
        }
    }

    /** Adds to a border's evidence in some view a share of what each position leaves for the rest of the run. */
    void addTo(float[][] rows, ShearedView target, int border, float share) {
        float[][] gains = orderings.stream()
                .map(ordering -> ordering.ofOthers(border - first))
                .toArray(float[][]::new);
        for (int y = 0; y < height && count > 1; y++) {
            float[] others = gains[blockOf(y, height)];
            int shift = (int) Math.round(view.fromFrame(target.toFrame(0, y), y));
            for (int u = 0; u < target.width; u++) {
                rows[y][u] += share * others[Math.max(0, Math.min(others.length - 1, u + shift))];
            }
        }
    }

    private static int blockOf(int y, int height) {
        return (int) ((long) y * Math.min(BLOCKS, height) / height);
    }
}
