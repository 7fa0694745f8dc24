package org.throughline.workflow.measure.front;

import java.util.function.IntToDoubleFunction;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.AxisTrace;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Pixels;

/** The pixels beside a front. A side is -1 towards smaller positions and 1 towards greater ones. */
final class Sides {
    /** A side is sampled from this many pixels off the front, clear of its blur... */
    private static final int NEAR = 2;

    /** ...up to this many. */
    private static final int FAR = 8;

    private final AxisTrace trace;
    private final Pixels pixels;
    private final CurveAxis time;
    private final Sample before;
    private final Sample beyond;

    Sides(AxisTrace trace, Pixels pixels, CurveAxis time) {
        this.trace = trace;
        this.pixels = pixels;
        this.time = time;
        this.before = new Sample(trace::at, -1);
        this.beyond = new Sample(trace::at, 1);
    }

    /** The brighter side; nearer to 0 if the step is small against the spread of the pixels. */
    double brighter() {
        double step = beyond.mean() - before.mean();
        return bounded(2 * step / Math.hypot(before.deviation(), beyond.deviation()));
    }

    /** The side whose pixels vary more; nearer to 0 unless they do so by half as much again. */
    double rougher() {
        return bounded(Math.log(beyond.deviation() / before.deviation()) / Math.log(1.5));
    }

    /** Whether what lies on the object's side of a fixed position looks like the rest of the object. */
    boolean objectContinuesBehind(double position, int outwards) {
        double inside = (outwards > 0 ? before : beyond).mean();
        double behind = new Sample(row -> position, -outwards).mean();
        return Math.abs(behind - inside) < Math.abs(beyond.mean() - before.mean()) / 3;
    }

    /** The last position inside the image. */
    double lastPosition() {
        return time.across(new Point(pixels.width() - 1, pixels.height() - 1));
    }

    private static double bounded(double value) {
        return Double.isNaN(value) ? 0 : Math.max(-1, Math.min(1, value));
    }

    /** The moments of the pixels on one side of a line, over the front's rows. */
    private final class Sample {
        private int count;
        private double sum;
        private double squares;

        Sample(IntToDoubleFunction line, int side) {
            trace.rows().forEach(row -> {
                for (int distance = NEAR; distance <= FAR; distance++) {
                    add(time.point(row, Math.round(line.applyAsDouble(row)) + side * distance));
                }
            });
        }

        private void add(Point at) {
            boolean inside = Math.min(at.x(), at.y()) >= 0 && at.x() < pixels.width() && at.y() < pixels.height();
            double value = inside ? pixels.value((int) at.x(), (int) at.y()) : Double.NaN;
            if (Double.isFinite(value)) {
                count++;
                sum += value;
                squares += value * value;
            }
        }

        double mean() {
            return sum / count;
        }

        double deviation() {
            return Math.sqrt(Math.max(0, squares / count - mean() * mean()));
        }
    }
}
