package org.throughline.workflow.report;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.DouglasPeucker;

/** A slice with its curves drawn. It has no text, so it needs no fonts. */
public final class Picture {
    /** A reduced pixel is the mean of at most this many rows and columns. */
    private static final int MOST_SAMPLES = 4;

    private static final double PIXELS_PER_LINE_WIDTH = 700;

    /** How far, in pixels of the picture, a drawn line may stray from a curve so that it needs fewer points. */
    private static final double INVISIBLE = 0.05;

    private final BufferedImage image;
    private final double zoomX;
    private final double zoomY;
    private final int[] sampledColumns;

    /** By sampled column, the sum of the levels in one row of the picture. */
    private final int[] sums;

    /** Shows one grey plane, or three colours, which are stretched unless they are true ones. */
    public Picture(List<ArrayPixels> planes, boolean trueColour, int longestSide) {
        int width = planes.get(0).width();
        int height = planes.get(0).height();
        double zoom = Math.min(1, (double) longestSide / Math.max(width, height));
        image = new BufferedImage(zoomed(width, zoom), zoomed(height, zoom), BufferedImage.TYPE_INT_RGB);
        zoomX = (double) image.getWidth() / width;
        zoomY = (double) image.getHeight() / height;
        int samples = (int) Math.min(MOST_SAMPLES, Math.ceil(1 / zoom));
        sampledColumns = new int[image.getWidth() * samples];
        sums = new int[sampledColumns.length];
        Arrays.setAll(sampledColumns, i -> (int) ((i / samples + (i % samples + 0.5) / samples) / zoomX));
        int[] rgb = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        for (int c = 0; c < planes.size(); c++) {
            ArrayPixels plane = planes.get(c);
            DisplayRange range = trueColour ? null : new DisplayRange(plane);
            int tint = planes.size() == 1 ? 0x010101 : 0x010000 >> 8 * c;
            boolean tabled = plane.levels() > 0 && plane.levels() < (long) rgb.length * samples * samples;
            int[] levels = tabled ? levels(plane, range, samples == 1 ? tint : 1) : null;
            if (tabled && samples == 1) {
                plane.addLookedUp(levels, rgb);
            } else {
                for (int y = 0; y < image.getHeight(); y++) {
                    paintRow(
                            rgb,
                            y,
                            plane,
                            tabled ? value -> levels[(int) value] : value -> level(value, range),
                            tint,
                            samples);
                }
            }
        }
    }

    public BufferedImage with(MeasuredSlice slice) {
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        float lineWidth = (float) Math.max(1.5, Math.max(image.getWidth(), image.getHeight()) / PIXELS_PER_LINE_WIDTH);
        for (Curve curve : slice.detection.curves()) {
            for (CurveStroke stroke : CurveStroke.strokes(slice, curve)) {
                graphics.setColor(stroke.colour);
                graphics.setStroke(stroke.stroke(lineWidth));
                graphics.draw(line(stroke.points));
            }
            graphics.setStroke(new BasicStroke(lineWidth));
            for (EventMarker marker : EventMarker.of(slice, curve)) {
                Path2D outline = line(marker.outline(lineWidth / zoomX));
                outline.closePath();
                graphics.setColor(marker.colour);
                graphics.draw(outline);
            }
        }
        graphics.dispose();
        return image;
    }

    private static int[] levels(ArrayPixels plane, DisplayRange range, int factor) {
        int[] levels = new int[plane.levels()];
        for (int value = 0; value < levels.length; value++) {
            levels[value] = factor * level(value, range);
        }
        return levels;
    }

    private void paintRow(int[] rgb, int y, ArrayPixels plane, DoubleToIntFunction level, int tint, int samples) {
        Arrays.fill(sums, 0);
        for (int down = 0; down < samples; down++) {
            int start = (int) ((y + (down + 0.5) / samples) / zoomY) * plane.width();
            for (int i = 0; i < sums.length; i++) {
                sums[i] += level.applyAsInt(plane.value(start + sampledColumns[i]));
            }
        }
        int width = image.getWidth();
        for (int x = 0; x < width; x++) {
            int sum = sums[x * samples];
            for (int across = 1; across < samples; across++) {
                sum += sums[x * samples + across];
            }
            rgb[y * width + x] |= tint * (samples == 1 ? sum : sum / (samples * samples));
        }
    }

    private static int level(double value, DisplayRange range) {
        return range == null ? (int) value : range.level(value);
    }

    private static int zoomed(int size, double zoom) {
        return (int) Math.max(1, Math.round(size * zoom));
    }

    private Path2D line(List<Point> points) {
        Path2D line = new Path2D.Double();
        line.moveTo(x(points.get(0)), y(points.get(0)));
        DouglasPeucker.of(points, INVISIBLE / zoomX).stream().skip(1).forEach(point -> line.lineTo(x(point), y(point)));
        return line;
    }

    private double x(Point point) {
        return (point.x() + 0.5) * zoomX;
    }

    private double y(Point point) {
        return (point.y() + 0.5) * zoomY;
    }
}
