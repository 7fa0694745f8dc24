package org.throughline.job;

import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.throughline.detect.Region;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.Polygons;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.Rois;

/** What the image's selection and the options region and exclude ask of the search. */
final class Constraints {
    private final Layout layout;
    private final Map<Integer, List<Point>> pinsBySlice = new HashMap<>();
    private Settings common;
    /** The pixels that curves may use, row by row; null while nothing restricts them. */
    private BitSet allowed;

    Constraints(Roi selection, Layout layout, JobSettings settings) {
        this.layout = layout;
        common = settings.detection();
        if (!settings.region().isEmpty()) {
            allowed().and(polygon(settings.region()));
        }
        if (!settings.exclude().isEmpty()) {
            allowed().andNot(polygon(settings.exclude()));
        }
        if (selection != null && settings.selection() != SelectionUse.IGNORE) {
            // A copy, because asking a ROI for its mask changes it.
            use((Roi) selection.clone(), settings.selection());
        } else if (settings.selection() == SelectionUse.GUIDE
                && common.guide().isEmpty()
                && common.seeds().isEmpty()) {
            throw new JobException("There is no selection to snap to. Draw a rough line along the curve first.");
        }
        if (allowed != null && allowed.isEmpty()) {
            throw new JobException("The selection, region and exclude leave no pixel of the image to search.");
        }
        common.validate();
        pinsBySlice.keySet().forEach(slice -> withPinsOf(slice, common).validate());
    }

    /** The detection settings with the guide and the pins that hold in every slice. */
    Settings common() {
        return common;
    }

    boolean hasPins(int slice) {
        return pinsBySlice.containsKey(slice);
    }

    Settings withPinsOf(int slice, Settings settings) {
        return hasPins(slice) ? withMorePins(settings, pinsBySlice.get(slice)) : settings;
    }

    Optional<Region> region() {
        return allowed == null ? Optional.empty() : Optional.of((x, y) -> allowed.get(y * layout.width + x));
    }

    long searchedPixels() {
        return allowed == null ? (long) layout.width * layout.height : allowed.cardinality();
    }

    private void use(Roi selection, SelectionUse use) {
        if (use == SelectionUse.GUIDE) {
            List<Point> points = guide(selection);
            common = isSeeds(selection) && points.size() > 1 ? common.withSeeds(points) : common.withGuide(points);
        } else if (selection instanceof PointRoi) {
            pin((PointRoi) selection);
        } else if (selection.isArea() && use == SelectionUse.EXCLUDE) {
            allowed().andNot(area(selection));
        } else if (selection.isArea()) {
            allowed().and(area(selection));
        }
    }

    private void pin(PointRoi selection) {
        List<Point> points = Rois.pointsOf(selection);
        if (isSeeds(selection) && common.guide().isEmpty() && common.seeds().isEmpty()) {
            common = points.size() > 1 ? common.withSeeds(points) : common.withGuide(points);
            return;
        }
        List<Point> everywhere = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            int stackIndex = layout.sliceCount() > 1 ? selection.getPointPosition(i) : 0;
            if (stackIndex > 0) {
                pinsBySlice
                        .computeIfAbsent(layout.sliceOf(stackIndex), slice -> new ArrayList<>())
                        .add(points.get(i));
            } else {
                everywhere.add(points.get(i));
            }
        }
        common = withMorePins(common, everywhere);
    }

    /** Points lie inside the objects whose closed outlines are sought. */
    private boolean isSeeds(Roi selection) {
        return selection instanceof PointRoi && common.shape() == Shape.CLOSED;
    }

    private List<Point> guide(Roi selection) {
        if (!selection.isArea()) {
            return Rois.pointsOf(selection);
        }
        if (common.shape() != Shape.CLOSED) {
            throw new JobException("An area can guide only a closed outline. Draw a line, or use shape=closed.");
        }
        Roi[] parts = selection instanceof ShapeRoi ? ((ShapeRoi) selection).getRois() : new Roi[] {selection};
        if (parts.length != 1) {
            throw new JobException("A guide is one outline, but the selection has " + parts.length + ".");
        }
        return Rois.pointsOf(parts[0]);
    }

    private BitSet allowed() {
        if (allowed == null) {
            allowed = new BitSet();
            allowed.set(0, layout.width * layout.height);
        }
        return allowed;
    }

    private BitSet area(Roi selection) {
        ImageProcessor mask = selection.getMask();
        Rectangle bounds = selection.getBounds();
        Rectangle visible = bounds.intersection(new Rectangle(layout.width, layout.height));
        BitSet inside = new BitSet();
        for (int y = visible.y; y < visible.y + visible.height; y++) {
            for (int x = visible.x; x < visible.x + visible.width; x++) {
                if (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0) {
                    inside.set(y * layout.width + x);
                }
            }
        }
        return inside;
    }

    private BitSet polygon(List<Point> points) {
        Point a = points.get(0);
        Point b = points.get(1);
        List<Point> corners =
                points.size() > 2 ? points : Arrays.asList(a, new Point(b.x(), a.y()), b, new Point(a.x(), b.y()));
        return Polygons.fill(corners, layout.width, layout.height);
    }

    private static Settings withMorePins(Settings settings, List<Point> more) {
        List<Point> pins = new ArrayList<>(settings.through());
        pins.addAll(more);
        return settings.withThrough(pins);
    }
}
