package org.throughline.workflow.report;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.AxisTrace;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Polygons;
import org.throughline.workflow.measure.ScaledPath;

/** Gathers the height maps of a running job: the only images that need all its slices. */
public final class HeightMaps implements Consumer<MeasuredSlice> {
    private static final int DEGREES = 360;

    private final SortedMap<Integer, Surface> surfaces = new TreeMap<>();
    private final BitSet zs = new BitSet();
    private final BitSet ts = new BitSet();

    @Override
    public void accept(MeasuredSlice result) {
        if (!result.contents.heightMap) {
            return;
        }
        zs.set(result.origin.layout.z(result.number));
        ts.set(result.origin.layout.t(result.number));
        for (Curve curve : result.detection.curves()) {
            surfaces.computeIfAbsent(curve.number(), number -> new Surface(result, curve))
                    .add(result.number, result.pathOf(curve));
        }
    }

    /**
     * A 32-bit image for each curve number, titled like {@code height-map-1}, and for each layer, like {@code
     * thickness-map-1-NFL}; none unless the settings ask.
     */
    public List<ImagePlus> images() {
        List<ImagePlus> images = new ArrayList<>();
        surfaces.forEach((number, surface) -> images.add(surface.image("height-map-" + number, surface.rows)));
        surfaces.forEach((number, upper) -> {
            if (upper.layered && surfaces.containsKey(number + 1)) {
                images.add(upper.image(
                        ("thickness-map-" + number + "-" + upper.layer)
                                .replaceAll("\\W+", "-")
                                .replaceAll("-$", ""),
                        upper.upTo(surfaces.get(number + 1))));
            }
        });
        return images;
    }

    /** One curve through the stack: a row a slice, and a column a pixel along its axis or a degree round it. */
    private final class Surface {
        private final Map<Integer, float[]> rows = new HashMap<>();
        private final Origin origin;
        private final Ruler units;
        private final CurveAxis axis;
        private final Point centre;
        private final int columns;
        private final boolean layered;
        private final String layer;

        Surface(MeasuredSlice first, Curve curve) {
            layered = first.contents.hasLayers() || first.contents.detection.ordered();
            layer = curve.layerName();
            origin = first.origin;
            units = first.units;
            centre = Polygons.centre(first.pathOf(curve));
            axis = curve.isClosed()
                    ? CurveAxis.FREE
                    : first.axis() == CurveAxis.FREE ? mainAxis(curve.points()) : first.axis();
            columns = axis == CurveAxis.FREE
                    ? DEGREES
                    : axis == CurveAxis.VERTICAL ? origin.layout.height : origin.layout.width;
        }

        private CurveAxis mainAxis(List<Point> points) {
            Point start = points.get(0);
            Point end = points.get(points.size() - 1);
            return Math.abs(end.y() - start.y()) > Math.abs(end.x() - start.x())
                    ? CurveAxis.VERTICAL
                    : CurveAxis.HORIZONTAL;
        }

        void add(int slice, ScaledPath path) {
            AxisTrace trace = axis == CurveAxis.FREE ? null : new AxisTrace(path, axis);
            float[] row = new float[columns];
            for (int i = 0; i < columns; i++) {
                row[i] = (float)
                        (trace == null ? Polygons.radius(path, centre, i) : trace.at(i) * units.scale.across(axis));
            }
            rows.put(slice, row);
        }

        /** The thickness from this surface to another, by slice. */
        Map<Integer, float[]> upTo(Surface next) {
            Map<Integer, float[]> thicknesses = new HashMap<>();
            rows.forEach((slice, row) -> {
                float[] thickness = new float[columns];
                float[] other = next.rows.get(slice);
                for (int i = 0; i < columns; i++) {
                    thickness[i] = other == null || other.length != columns ? Float.NaN : Math.abs(other[i] - row[i]);
                }
                thicknesses.put(slice, thickness);
            });
            return thicknesses;
        }

        ImagePlus image(String title, Map<Integer, float[]> values) {
            boolean alongZ = zs.cardinality() > 1;
            int height = (alongZ ? zs : ts).cardinality();
            ImageStack stack = new ImageStack(columns, height);
            while (stack.getSize() < (alongZ ? ts.cardinality() : 1)) {
                stack.addSlice(DerivedImages.missing(columns, height));
            }
            values.forEach((slice, row) -> {
                int z = zs.get(0, origin.layout.z(slice)).cardinality();
                int t = ts.get(0, origin.layout.t(slice)).cardinality();
                System.arraycopy(row, 0, stack.getPixels(alongZ ? t + 1 : 1), (alongZ ? z : t) * columns, columns);
            });
            ImagePlus image = new ImagePlus(title, stack);
            image.setDimensions(1, 1, stack.getSize());
            new DisplayRange(new ArrayPixels(stack.getPixels(1), columns, height)).applyTo(image.getProcessor());
            calibrate(image.getCalibration(), alongZ);
            return image;
        }

        private void calibrate(Calibration calibration, boolean alongZ) {
            Calibration original = origin.calibration;
            calibration.pixelWidth = axis == CurveAxis.FREE ? 1 : units.scale.along(axis);
            calibration.setXUnit(
                    axis == CurveAxis.FREE ? "degree" : units.scale.isKymograph() ? units.time : units.space);
            BitSet chosen = alongZ ? zs : ts;
            double spacing = alongZ ? original.pixelDepth : original.frameInterval;
            boolean unbroken = chosen.length() - chosen.nextSetBit(0) == chosen.cardinality();
            calibration.pixelHeight = unbroken && spacing > 0 ? spacing : 1;
            calibration.setYUnit(
                    unbroken && spacing > 0 ? alongZ ? original.getZUnit() : original.getTimeUnit() : "slice");
            calibration.setValueUnit(units.space);
        }
    }
}
