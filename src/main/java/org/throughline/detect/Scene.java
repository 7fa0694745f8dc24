package org.throughline.detect;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Workers;
import org.throughline.feature.Filters;
import org.throughline.feature.Pixels;
import org.throughline.feature.Sample;
import org.throughline.frame.Frame;
import org.throughline.frame.GridFrame;
import org.throughline.frame.Mask;
import org.throughline.geometry.Point;

/** A slice as seen in a frame, where curves run down. What lies outside its region or in its margins is missing. */
final class Scene {
    final Source source;
    final Frame frame;
    final List<Raster> channels;

    /** The pixels that curves may use, unless that is all of them. */
    final Optional<Mask> region;

    Scene(Source source, Frame frame, Workers workers) {
        this.source = source;
        this.frame = frame;
        this.region = source.region.flatMap(this::mask);
        Optional<Mask> data = source.margins.flatMap(margins -> mask((x, y) -> !margins.contains(x, y)));
        this.channels = source.channels.stream()
                .map(frame::view)
                .map(view -> region.isPresent() ? region.get().cut(view) : view)
                .map(view -> data.isPresent() ? data.get().cut(view) : view)
                .map(view -> frame instanceof GridFrame ? view : Rasters.stored(view, workers))
                .collect(Collectors.toList());
    }

    static Raster filter(List<Raster> channels, Feature feature, double sigma) {
        switch (feature) {
            case DARK:
                return Filters.negated(Filters.brightness(channels, sigma));
            case RIDGE:
                return Filters.crest(channels, sigma);
            case VALLEY:
                return Filters.negated(Filters.crest(channels, sigma));
            case EDGE:
                return Filters.steepness(channels, sigma);
            case RISING:
                return Filters.slope(channels, sigma);
            case FALLING:
                return Filters.negated(Filters.slope(channels, sigma));
            case GRADIENT:
                return Filters.gradient(channels, sigma);
            default:
                return Filters.brightness(channels, sigma);
        }
    }

    Raster response(Feature feature, double sigma) {
        return filter(channels, feature, sigma);
    }

    /** What the response lacks because the pixels were read without their typical level. */
    double responseOffset(Feature feature) {
        double level =
                source.channels.stream().mapToDouble(Pixels::level).average().orElse(0);
        return feature == Feature.BRIGHT ? level : feature == Feature.DARK ? -level : 0;
    }

    /** Whether any curve can be better than another. */
    boolean varies() {
        return channels.stream().anyMatch(Sample::varies);
    }

    /** Points of the image in the frame. */
    List<Point> pins(List<Point> points) {
        return points.stream().map(this::pin).collect(Collectors.toList());
    }

    private Point pin(Point point) {
        Point pin = frame.fromImage(point);
        long x = Math.round(pin.x());
        long y = Math.round(pin.y());
        boolean inside = x >= 0 && y >= 0 && x < frame.width() && y < frame.height();
        if (!inside || region.isPresent() && !region.get().contains(x, (int) y)) {
            throw new DetectionException("The point " + point + " is outside the area that is searched.");
        }
        return pin;
    }

    private Optional<Mask> mask(Region test) {
        Mask mask = new Mask(frame.width(), frame.height(), (x, y) -> source.passes(frame.toImage(x, y), test));
        return mask.isFull() ? Optional.empty() : Optional.of(mask);
    }
}
