package org.throughline.engine.shape.outline;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.geometry.Point;

/**
 * An outline as a sum of waves round it. Its points are timed by arc length in the view in which it is as tall as it is
 * wide, so that any ellipse is the first wave alone, and loses nothing when the others are damped.
 */
final class FourierDescriptors {
    /** Waves with this many times the lobes that are kept are damped to less than a hundredth. */
    private static final double NEGLIGIBLE = 3.2;

    /** A wave needs this many points to be measured where they are unevenly spaced. */
    private static final int POINTS_PER_WAVE = 4;

    private final Contour contour;

    /** The phase of each point in radians, and a whole turn for the first again. */
    private final double[] phases;

    private final double[] stepCosines;
    private final double[] stepSines;

    FourierDescriptors(Contour contour) {
        this.contour = contour;
        this.phases = new double[contour.size() + 1];
        double[] spread = spread(contour);
        for (int i = 0; i < contour.size(); i++) {
            double dx = contour.get(i + 1).x() - contour.get(i).x();
            double dy = contour.get(i + 1).y() - contour.get(i).y();
            phases[i + 1] = phases[i]
                    + Math.sqrt(Math.abs(spread[2] * dx * dx - 2 * spread[1] * dx * dy + spread[0] * dy * dy));
        }
        double whole = phases[contour.size()];
        Arrays.setAll(phases, i -> 2 * Math.PI * (whole > 0 ? phases[i] / whole : (double) i / contour.size()));
        this.stepCosines = Arrays.stream(phases).map(StrictMath::cos).toArray();
        this.stepSines = Arrays.stream(phases).map(StrictMath::sin).toArray();
    }

    /** The outline with each wave damped as a smoothing spline would, by half at so many lobes. */
    Contour upTo(double lobes) {
        int count = contour.size();
        double[] xs = new double[count];
        double[] ys = new double[count];
        double[] cosines = new double[count];
        double[] sines = new double[count];
        Arrays.fill(cosines, 1);
        for (int wave = 0; wave <= Math.max(1, Math.min(count / POINTS_PER_WAVE, NEGLIGIBLE * lobes)); wave++) {
            double gain = wave == 0 ? 1 : wave == 1 ? 2 : 2 / (1 + Math.pow((wave - 1) / lobes, 4));
            add(cosines, gain, xs, ys);
            add(sines, gain, xs, ys);
            for (int i = 0; i < count; i++) {
                double cosine = cosines[i] * stepCosines[i] - sines[i] * stepSines[i];
                sines[i] = sines[i] * stepCosines[i] + cosines[i] * stepSines[i];
                cosines[i] = cosine;
            }
        }
        Point first = contour.get(0);
        return new Contour(IntStream.range(0, count)
                .mapToObj(i -> new Point(first.x() + xs[i], first.y() + ys[i]))
                .collect(Collectors.toList()));
    }

    /** Adds the outline's share of one wave, counted from its first point. */
    private void add(double[] wave, double gain, double[] xs, double[] ys) {
        int count = wave.length;
        double x = 0;
        double y = 0;
        for (int i = 1; i < count; i++) {
            double weight = gain * wave[i] * (phases[i + 1] - phases[i - 1]) / (4 * Math.PI);
            x += weight * (contour.get(i).x() - contour.get(0).x());
            y += weight * (contour.get(i).y() - contour.get(0).y());
        }
        for (int i = 0; i < count; i++) {
            xs[i] += x * wave[i];
            ys[i] += y * wave[i];
        }
    }

    /** The moments xx, xy and yy of the enclosed area about its centroid, but for a common factor. */
    private static double[] spread(Contour contour) {
        double[] sums = new double[6];
        for (int i = 0; i < contour.size(); i++) {
            double ax = contour.get(i).x() - contour.get(0).x();
            double ay = contour.get(i).y() - contour.get(0).y();
            double bx = contour.get(i + 1).x() - contour.get(0).x();
            double by = contour.get(i + 1).y() - contour.get(0).y();
            double area = (ax * by - bx * ay) / 2;
            sums[0] += area;
            sums[1] += area * (ax + bx) / 3;
            sums[2] += area * (ay + by) / 3;
            sums[3] += area * (ax * ax + ax * bx + bx * bx) / 6;
            sums[4] += area * (2 * ax * ay + ax * by + bx * ay + 2 * bx * by) / 12;
            sums[5] += area * (ay * ay + ay * by + by * by) / 6;
        }
        return new double[] {
            sums[3] * sums[0] - sums[1] * sums[1],
            sums[4] * sums[0] - sums[1] * sums[2],
            sums[5] * sums[0] - sums[2] * sums[2]
        };
    }
}
