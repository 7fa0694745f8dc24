package org.throughline.job;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.throughline.detect.Settings;
import org.throughline.geometry.Point;
import org.throughline.option.Fields;
import org.throughline.workflow.report.Colouring;

/** The fields behind {@link JobSettings}, with their defaults. Only a fresh copy is ever changed. */
final class JobValues extends Fields.Values {
    Settings detection = Settings.defaults();
    ChannelChoice channel = ChannelChoice.AUTO;
    SliceChoice slices = SliceChoice.ALL;
    SliceChoice frames = SliceChoice.ALL;
    SelectionUse selection = SelectionUse.RESTRICT;
    List<Point> region = Collections.emptyList();
    List<Point> exclude = Collections.emptyList();
    Set<Measurement> measurements = Collections.unmodifiableSet(EnumSet.allOf(Measurement.class));
    ChannelChoice measureChannel = ChannelChoice.AUTO;
    TimeAxis timeAxis = TimeAxis.AUTO;
    Optional<Double> pauseSpeed = Optional.empty();
    Optional<Double> pixelSize = Optional.empty();
    Optional<String> unit = Optional.empty();
    Optional<Double> rowTime = Optional.empty();
    Optional<String> timeUnit = Optional.empty();
    Colouring colourBy = Colouring.CURVE;
    int straightenedWidth = 41;
    Optional<String> output = Optional.empty();
    Set<Extra> extras = EnumSet.noneOf(Extra.class);
}
