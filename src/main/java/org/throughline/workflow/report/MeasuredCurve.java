package org.throughline.workflow.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.throughline.detect.Curve;
import org.throughline.workflow.measure.Diffusion;
import org.throughline.workflow.measure.Geometry;
import org.throughline.workflow.measure.Intensity;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.Photometry;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.ScaledPath;
import org.throughline.workflow.measure.Series;
import org.throughline.workflow.measure.Spacing;
import org.throughline.workflow.measure.TrackLight;
import org.throughline.workflow.measure.Width;

/** A curve with the measurements that the settings ask for. Those that they do not ask for may be null. */
final class MeasuredCurve {
    final MeasuredSlice slice;
    final Curve curve;
    final ScaledPath path;
    final Geometry geometry;
    final Series curvature;
    final Series bends;
    final Series profile;
    final Series intensities;
    final double width;
    final double contrast;
    final Series widths;
    final Series contrasts;
    final Optional<Motion> motion;
    final Optional<Series> velocity;

    // Of a spot's track.
    double diffusion = Double.NaN;
    double light = Double.NaN;
    double longestGap = Double.NaN;
    /** For each channel, the light in the rows that have values. */
    final List<DoubleSummaryStatistics> lights = new ArrayList<>();

    /** Whether the track's true end is unseen. */
    boolean censored;

    /** The pixels may be null if nothing is measured in them, and the rest unless motion is. */
    MeasuredCurve(MeasuredSlice slice, Curve curve, Pixels pixels, Photometry spots, List<Pixels> channels) {
        this.slice = slice;
        this.curve = curve;
        ReportSettings wanted = slice.contents;
        path = slice.pathOf(curve);
        motion = wanted.motion ? slice.motionOf(curve) : Optional.empty();
        boolean moves = motion.isPresent();
        boolean shaped = wanted.geometry;
        geometry = shaped || moves ? new Geometry(path) : null;
        curvature = shaped ? geometry.curvature() : null;
        bends = shaped ? Geometry.bends(path) : null;
        profile = wanted.intensity ? Intensity.profile(path, pixels) : null;
        intensities = profile == null ? null : Intensity.atPoints(path, pixels);
        // Only the results are kept: the cuts behind them are a hundred times larger.
        Optional<Width> cuts = wanted.width || moves ? Optional.of(slice.widthOf(curve, pixels)) : Optional.empty();
        width = cuts.map(Width::width).orElse(Double.NaN);
        contrast = cuts.map(Width::contrast).orElse(Double.NaN);
        widths = cuts.map(Width::widths).orElse(null);
        contrasts = cuts.map(Width::contrasts).orElse(null);
        velocity = moves ? Optional.of(geometry.velocity()) : Optional.empty();
        if (moves && !slice.isEdge(curve) && !slice.measuresFronts()) {
            diffusion = new Diffusion(spots).constant(path, motion.get(), cuts.get());
            TrackLight own = new TrackLight(spots, path, width);
            DoubleSummaryStatistics measured = own.perRow();
            light = measured.getSum();
            longestGap = own.longestGap();
            channels.forEach(channel -> lights.add(
                    channels.size() == 1 ? measured : new TrackLight(spots.in(channel), path, width).perRow()));
            censored = motion.get().whole().isCensored(pixels);
        }
    }

    ScaledPath polyline() {
        return slice.polylineOf(curve);
    }

    /** The distances to the next curve, if there is one and they are measured. */
    Optional<Spacing> spacing() {
        return Optional.ofNullable(slice.spacings().get(this));
    }
}
