package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The full width at half maximum and the contrast of a line or an edge, as a whole and along its path. */
public final class Width {
    private static final double FIRST_REACH = 12;
    private static final int MOST_DOUBLINGS = 5;
    /** Local profiles are averaged until the contrast is this many times their noise. */
    private static final double WANTED_SIGNAL = 10;
    /** Below this many times the noise, a peak has no width. */
    private static final double LEAST_SIGNAL = 4;
    /** Nor has a stretch with less than this share of the curve's contrast: it is a gap. */
    private static final double LEAST_SHARE = 0.15;

    private static final int LEAST_STATIONS = 5;

    private final NormalProfiles profiles;
    private final ProfileModel model;
    private final double unit;
    private final double noise;
    private final double contrast;
    private final double width;

    private Width(NormalProfiles profiles, double step, boolean edge) {
        this.profiles = profiles;
        noise = profiles.noise();
        unit = profiles.spacing() * step;
        int count = profiles.stations().length;
        double[] mean = profiles.new Window().mean(0, count);
        model = new ProfileModel(mean, edge);
        contrast = model.contrast(mean);
        Peak peak = model.peak(mean);
        boolean onPath = Math.abs(peak.index - NormalProfiles.CENTRE) <= peak.width / 2 + 1;
        width = onPath && isClear(contrast, count) ? peak.width * unit : Double.NaN;
    }

    /**
     * Measures a path in profiles across it, which are lengthened until they hold the peak and its background.
     *
     * @param edge whether the path follows a step, whose width is that of its slope
     */
    public static Width of(ScaledPath path, Pixels pixels, boolean edge) {
        double[] stations = path.stations(1);
        double step = path.scale().step();
        Width best = new Width(
                new NormalProfiles(path, pixels, stations.length > 256 ? path.stations(2) : stations, FIRST_REACH),
                step,
                edge);
        Width longer = best;
        for (int i = 0; i < MOST_DOUBLINGS && !longer.holdsBackground(); i++) {
            longer = new Width(new NormalProfiles(longer.profiles), step, edge);
            if (longer.isPlausibleAfter(best)) {
                best = longer;
            }
        }
        return best;
    }

    /** The width of the mean profile, in calibrated length; NaN if it has no peak that stands out of the noise. */
    public double width() {
        return width;
    }

    /** In the mean profile, a line's value above its background, negative for a dark line; or the height of an edge. */
    public double contrast() {
        return contrast;
    }

    /** The local width; NaN in gaps. */
    public Series widths() {
        if (Double.isNaN(width)) {
            double[] none = new double[profiles.stations().length];
            Arrays.fill(none, Double.NaN);
            return new Series(profiles.stations(), none);
        }
        int window = window();
        return local(profile -> {
            double here = model.contrast(profile);
            boolean present = here / contrast > LEAST_SHARE && isClear(here, window);
            return present ? model.peak(profile).width * unit : Double.NaN;
        });
    }

    /** The local contrast. */
    public Series contrasts() {
        return local(model::contrast);
    }

    private Series local(ToDoubleFunction<double[]> measure) {
        double[] values = new double[profiles.stations().length];
        int window = window();
        NormalProfiles.Window moving = profiles.new Window();
        for (int i = 0; i < values.length; i++) {
            int from = Math.max(0, Math.min(i - window / 2, values.length - window));
            values[i] = measure.applyAsDouble(moving.mean(from, from + window));
        }
        return new Series(profiles.stations(), values);
    }

    /** How many profiles make a local one. */
    private int window() {
        double wanted = Double.isNaN(width) ? 0 : Math.pow(WANTED_SIGNAL * noise / contrast, 2);
        return Math.min(profiles.stations().length, Math.max(LEAST_STATIONS, (int) wanted | 1));
    }

    private boolean isClear(double signal, int profiles) {
        return Math.abs(signal) > LEAST_SIGNAL * noise / Math.sqrt(profiles);
    }

    private boolean holdsBackground() {
        return ProfileModel.BACKGROUND_WIDTHS * width <= NormalProfiles.CENTRE * unit;
    }

    /** Longer profiles are coarser: a peak of a few samples in them is an artefact, or was measured better before. */
    private boolean isPlausibleAfter(Width shorter) {
        return width > 4 * unit && !(width < shorter.width / 2);
    }
}
