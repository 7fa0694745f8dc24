package org.throughline.imagej.correct;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.throughline.detect.Curve;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.DetectionException;
import org.throughline.detect.Feature;
import org.throughline.detect.Settings;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;
import org.throughline.job.JobException;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.report.Rois;

/** Edits curves that may run any way. A ring is a line that ends on its first point. */
final class FilamentEditor extends CurveEditor {
    /** How far a filament may bow out between its clicks, as a share of their distance. */
    private static final double BOW = 0.25;

    /** Known filaments are hidden this far to each side, in pixels, or the search would follow them instead. */
    private static final int HIDDEN = 3;

    private final List<Feature> features;

    FilamentEditor(SortedMap<Integer, Roi> rois, Feature feature) {
        super("filament", rois);
        features = feature == Feature.AUTO ? Arrays.asList(Feature.RIDGE, Feature.VALLEY) : Arrays.asList(feature);
        rois.forEach((number, roi) -> curves.put(number, new ArcPath(Rois.pointsOf(roi), roi.isArea()).resampled(1)));
    }

    /** Links the two ends that are closest, by a straight line. */
    @Override
    Map<Integer, List<Point>> join(Point one, Point other) {
        int first = nearest(one, 0);
        int second = nearest(other, first);
        List<Point> joined = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (List<Point> before : bothWays(first)) {
            for (List<Point> after : bothWays(second)) {
                double gap = before.get(before.size() - 1).distanceTo(after.get(0));
                if (gap < least) {
                    least = gap;
                    joined = new ArrayList<>(before);
                    joined.addAll(after);
                }
            }
        }
        return changes(first, resampled(joined), second, Collections.emptyList());
    }

    /** Snaps the line through the clicks to the image; it stays straight where that shows nothing. */
    @Override
    List<Point> trace(List<Point> clicks, Pixels pixels) {
        double chord = new ArcPath(clicks, false).length() / (clicks.size() - 1);
        if (chord < 1) {
            throw new JobException("A filament's ends must lie apart.");
        }
        Settings settings =
                Settings.defaults().withGuide(clicks).withThrough(clicks).withDistance(Math.max(REACH, BOW * chord));
        ArrayPixels image = withoutKnown(pixels, clicks);
        try {
            return features.stream()
                    .flatMap(feature ->
                            CurveDetector.detect(image.image(), settings.withFeature(feature)).curves().stream())
                    .filter(curve -> curve.significance() >= Curve.SIGNIFICANT)
                    .max(Comparator.comparingDouble(Curve::significance))
                    .map(Curve::points)
                    .orElse(resampled(clicks));
        } catch (DetectionException tooShort) {
            return resampled(clicks);
        }
    }

    @Override
    List<Point> resampled(List<Point> line) {
        return new ArcPath(line, false).resampled(1);
    }

    private List<List<Point>> bothWays(int number) {
        List<Point> points = curves.get(number);
        if (points.get(0).equals(points.get(points.size() - 1))) {
            throw new JobException("Curve " + number + " is a ring, with no end to join. Split it first.");
        }
        List<Point> reversed = new ArrayList<>(points);
        Collections.reverse(reversed);
        return Arrays.asList(points, reversed);
    }

    /** The clicks stay visible, as a branch starts on a known filament. */
    private ArrayPixels withoutKnown(Pixels pixels, List<Point> clicks) {
        int width = pixels.width();
        float[] values = new float[width * pixels.height()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) pixels.value(i % width, i / width);
        }
        curves.values().stream()
                .flatMap(List::stream)
                .filter(point -> clicks.stream().allMatch(click -> click.distanceTo(point) > 2 * HIDDEN))
                .forEach(point -> {
                    int column = (int) Math.round(point.x());
                    int row = (int) Math.round(point.y());
                    for (int y = Math.max(0, row - HIDDEN); y <= Math.min(pixels.height() - 1, row + HIDDEN); y++) {
                        for (int x = Math.max(0, column - HIDDEN); x <= Math.min(width - 1, column + HIDDEN); x++) {
                            values[y * width + x] = Float.NaN;
                        }
                    }
                });
        return new ArrayPixels(values, width, pixels.height());
    }
}
