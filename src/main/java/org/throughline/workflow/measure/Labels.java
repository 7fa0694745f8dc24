package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

/** Numbers the regions between curves. */
public final class Labels {
    private Labels() {}

    /**
     * A 16-bit label image, row by row. Open paths split it into regions numbered from 1 at the left or top; rows that
     * no path reaches are 0. Closed paths give 1 inside the smallest, 2 in the ring round it and so on, and 0 outside.
     */
    public static short[] between(List<ScaledPath> paths, CurveAxis axis, int width, int height) {
        short[] labels = new short[width * height];
        if (paths.isEmpty()) {
            return labels;
        }
        if (paths.get(0).isClosed()) {
            rings(paths, labels, width, height);
        } else if (axis == CurveAxis.FREE) {
            sides(paths, labels, width);
        } else {
            layers(paths, axis, labels, width, height);
        }
        return labels;
    }

    private static void rings(List<ScaledPath> paths, short[] labels, int width, int height) {
        List<Integer> order = Spacing.order(paths, CurveAxis.FREE);
        for (int rank = order.size() - 1; rank >= 0; rank--) {
            short label = (short) (rank + 1);
            Polygons.fill(paths.get(order.get(rank)).points(), width, height).stream()
                    .forEach(i -> labels[i] = label);
        }
    }

    private static void sides(List<ScaledPath> paths, short[] labels, int width) {
        Arrays.fill(labels, (short) 1);
        for (ScaledPath path : paths) {
            NearestPoint nearest = new NearestPoint(path.calibrated());
            for (int i = 0; i < labels.length; i++) {
                if (nearest.offset(path.scale().calibrated(new Point(i % width, i / width))) >= 0) {
                    labels[i]++;
                }
            }
        }
    }

    private static void layers(List<ScaledPath> paths, CurveAxis axis, short[] labels, int width, int height) {
        List<AxisTrace> traces =
                paths.stream().map(path -> new AxisTrace(path, axis)).collect(Collectors.toList());
        boolean vertical = axis == CurveAxis.VERTICAL;
        for (int along = 0; along < (vertical ? height : width); along++) {
            int row = along;
            if (traces.stream().allMatch(trace -> Double.isNaN(trace.at(row)))) {
                continue;
            }
            double[] borders = traces.stream()
                    .mapToDouble(trace -> trace.extended(row))
                    .sorted()
                    .toArray();
            int passed = 0;
            for (int across = 0; across < (vertical ? width : height); across++) {
                while (passed < borders.length && borders[passed] <= across) {
                    passed++;
                }
                labels[vertical ? along * width + across : across * width + along] = (short) (passed + 1);
            }
        }
    }
}
