package org.throughline.detect;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.geometry.Point;
import org.throughline.option.Fields;

/** The values behind {@link Settings}, with their defaults. Changed only between being copied and being shared. */
final class SettingValues extends Fields.Values {
    Preset preset = Preset.NONE;
    Direction direction = Direction.AUTO;
    Feature feature = Feature.AUTO;
    Optional<Double> sigma = Optional.empty();
    Optional<Integer> links = Optional.empty();
    Optional<Double> maxBend = Optional.empty();
    Optional<Integer> curves = Optional.of(1);
    double separation = 3;
    boolean ordered;
    String layers = "";
    Optional<Double> layerScale = Optional.of(1.0);
    List<Point> through = Collections.emptyList();
    Refinement refine = Refinement.CENTRELINE;
    Optional<Double> smoothness = Optional.empty();
    Optional<Double> saturation = Optional.empty();
    double bendPenalty;
    Optional<Double> maxSlope = Optional.empty();
    boolean keepMargins;
    boolean confidence = true;
    Optional<Double> minSignificance = Optional.empty();
    Ends ends = Ends.FULL;
    double minLength;
    double minBrightness;
    double minSpeed;
    Optional<Integer> maxGap = Optional.empty();
    Shape shape = Shape.LINE;
    Opening opening = Opening.AUTO;
    List<Point> guide = Collections.emptyList();
    List<Point> seeds = Collections.emptyList();
    Optional<Double> distance = Optional.empty();
    Optional<Double> maxMotion = Optional.empty();
    Optional<Integer> threads = Optional.empty();
}
