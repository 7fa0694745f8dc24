package org.throughline.engine.frame;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

/** A slice as seen in a frame, where curves run down. What lies in its zero-filled margins is missing. */
public final class FramedImage {
    public final SourceImage source;
    public final CurveFrame frame;
    public final List<RowImage> channels;

    /** The pixels that curves may use, unless that is all of them. */
    public final Optional<Mask> region;

    public FramedImage(SourceImage source, CurveFrame frame, Workers workers) {
        this.source = source;
        this.frame = frame;
        this.region = source.region.isPresent() || frame.margin() > 0
                ? mask(frame.margin(), source.region.orElse((x, y) -> true))
                : Optional.empty();
        Optional<Mask> data = source.margins.flatMap(margins -> mask(0, (x, y) -> !margins.contains(x, y)));
        this.channels = source.channels.stream()
                .map(frame::view)
                .map(view -> data.map(mask -> mask.cut(view)).orElse(view))
                .map(view -> frame instanceof GridFrame ? view : RowImages.stored(view, workers))
                .collect(Collectors.toList());
    }

    /** Whether any curve can be better than another. */
    public boolean varies() {
        return channels.stream()
                .map(view -> region.map(mask -> mask.cut(view)).orElse(view))
                .anyMatch(RowImages::varies);
    }

    /** Whether another frame of the same slice shows the same pixels with rows and columns swapped. */
    public boolean isTransposeOf(FramedImage other) {
        return frame instanceof GridFrame
                && other.frame instanceof GridFrame
                && ((GridFrame) frame).isTransposeOf((GridFrame) other.frame);
    }

    /** Points of the image in the frame. */
    public List<Point> pins(List<Point> points) {
        return points.stream().map(this::pin).collect(Collectors.toList());
    }

    private Point pin(Point point) {
        Point pin = frame.fromImage(point);
        long x = Math.round(pin.x());
        long y = Math.round(pin.y());
        boolean inside = x >= 0 && y >= 0 && x < frame.width() && y < frame.height();
        if (!inside || region.filter(mask -> !mask.contains(x, (int) y)).isPresent()) {
            throw new InfeasibleException("The point " + point + " is outside the area that is searched.");
        }
        return pin;
    }

    private Optional<Mask> mask(int margin, Mask.PixelTest test) {
        Mask mask = new Mask(
                frame.width(),
                frame.height(),
                (x, y) -> x >= margin && x < frame.width() - margin && source.passes(frame.toImage(x, y), test));
        return mask.isFull() ? Optional.empty() : Optional.of(mask);
    }

    /** The typical level that has been taken off the pixels. */
    public double level() {
        return source.channels.stream()
                .mapToDouble(PixelReader::level)
                .average()
                .orElse(0);
    }

    /** Evidence that is forbidden to either side of the region. */
    public RowImage walled(RowImage evidence) {
        return region.map(mask -> mask.boxed(evidence)).orElse(evidence);
    }

    /** The image's extent across the curves, whatever part of it is searched. */
    public int breadth() {
        return frame instanceof GridFrame
                ? frame.toImage(1, 0).x() > frame.toImage(0, 0).x() ? source.width : source.height
                : frame.width();
    }
}
