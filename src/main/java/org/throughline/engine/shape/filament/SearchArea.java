package org.throughline.engine.shape.filament;

import java.util.List;
import java.util.stream.Collectors;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.GridFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** The part of a slice that is searched: the box round its region, with room for the filters on every side. */
final class SearchArea {
    final FramedImage scene;

    SearchArea(SourceImage source, Workers workers) {
        GridFrame wide = source.grid(false);
        GridFrame tall = source.grid(true);
        int left = (int) wide.toImage(0, 0).x();
        int top = (int) tall.toImage(0, 0).y();
        this.scene = new FramedImage(source, new GridFrame(left, top, wide.width(), tall.width(), false), workers);
    }

    /** The channel with a number from 1, or for 0 the mean of all. */
    GreyPlane read(int number, Workers workers) {
        List<RowImage> channels = number == 0 ? scene.channels : scene.channels.subList(number - 1, number);
        int width = scene.frame.width();
        float[] values = new float[width * scene.frame.height()];
        workers.forEach(scene.frame.height(), y -> {
            float[] row = new float[width];
            for (RowImage channel : channels) {
                channel.read(y, row);
                for (int x = 0; x < width; x++) {
                    values[y * width + x] += row[x] / channels.size();
                }
            }
        });
        return new GreyPlane(width, scene.frame.height(), values);
    }

    PointIndex index(List<Filament> lines, Workers workers) {
        return new PointIndex(scene.frame.width(), scene.frame.height(), lines, workers);
    }

    boolean hasRegion() {
        return scene.region.isPresent();
    }

    /** Whether a filament may pass a place. */
    boolean allows(Point place) {
        int y = (int) Math.floor(place.y() + 0.5);
        boolean inside =
                place.x() > -0.5 && place.x() < scene.frame.width() - 0.5 && y >= 0 && y < scene.frame.height();
        return inside
                && (!hasRegion()
                        || scene.region
                                .filter(mask -> mask.contains(place.x(), y))
                                .isPresent());
    }

    /** Those of the whole slice. */
    double pixels() {
        return (double) scene.source.width * scene.source.height;
    }

    List<Point> inImage(List<Point> places) {
        return places.stream()
                .map(place -> scene.frame.toImage(place.x(), place.y()))
                .collect(Collectors.toList());
    }
}
