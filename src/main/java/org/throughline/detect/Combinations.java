package org.throughline.detect;

import java.util.EnumSet;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;

/** The rules on which options go together. */
final class Combinations {
    /** Each outline takes about a tenth of a second, and more among many neighbours. */
    private static final int MOST_SEEDS = 1000;

    private static final String NOT_FOR_FILAMENTS = "direction links max-bend max-slope bend-penalty separation ordered"
            + " layers guide refine smoothness saturation confidence max-motion";

    private Combinations() {}

    static void check(Settings settings) {
        boolean free = settings.ends() == Ends.FREE;
        boolean filtered = !settings.curves().isPresent()
                || settings.minSignificance().isPresent() && settings.preset() != Preset.KYMOGRAPH;
        refuse(filtered && !settings.confidence(), "curves=auto and min-significance need confidence=true.");
        refuse(
                free && settings.shape() != Shape.LINE && settings.shape() != Shape.FILAMENTS,
                "ends=free needs shape=line.");
        checkFilters(settings);
        refuse(free && settings.maxMotion().isPresent(), "max-motion needs ends=full.");
        refuse(
                settings.maxMotion().isPresent() && !settings.through().isEmpty(),
                "through would pin every slice, so it cannot be combined with max-motion. Use a guide instead.");
        refuse(
                !settings.layers().isEmpty()
                        && (free
                                || settings.shape() != Shape.LINE
                                || !settings.through().isEmpty()),
                "layers needs shape=line and ends=full, and takes no through points.");
        checkGuide(settings);
        checkSeeds(settings);
        checkFront(settings);
        checkFilaments(settings);
        if (settings.shape() == Shape.FORK || settings.shape() == Shape.PAGE) {
            String shape = "shape=" + (settings.shape() == Shape.FORK ? "fork" : "page");
            refuse(settings.maxMotion().isPresent(), shape + " cannot be combined with max-motion.");
            refuse(!settings.through().isEmpty(), shape + " cannot be combined with through.");
        }
        refuse(
                settings.shape() == Shape.FORK && settings.links().orElse(2) < 2,
                "shape=fork needs at least 2 links: one for the trunk and one for the branches.");
    }

    /** Whether every track of a kymograph is sought, as a set. */
    static boolean seeksTracks(Settings settings) {
        return settings.shape() == Shape.LINE
                && !settings.curves().isPresent()
                && settings.ends() == Ends.FREE
                && !settings.ordered();
    }

    private static void checkFilters(Settings settings) {
        boolean filaments = settings.shape() == Shape.FILAMENTS;
        boolean many = filaments || seeksTracks(settings);
        refuse(settings.minLength() > 0 && settings.ends() != Ends.FREE && !filaments, "min-length needs ends=free.");
        refuse(settings.minBrightness() > 0 && !many, "min-brightness needs preset=tracks or shape=filaments.");
        refuse(settings.maxGap().isPresent() && !many, "max-gap needs preset=tracks or shape=filaments.");
        refuse(settings.minSpeed() > 0 && !seeksTracks(settings), "min-speed needs preset=tracks.");
    }

    private static void checkFront(Settings settings) {
        if (settings.shape() != Shape.FRONT) {
            return;
        }
        int curves = settings.curves().orElse(1);
        Feature feature = settings.feature();
        refuse(curves > 2, "shape=front traces one front, or with curves=2 both ends of one object.");
        refuse(
                curves == 2 && (feature == Feature.RISING || feature == Feature.FALLING),
                "The two ends of an object step opposite ways. Give feature=bright or dark with curves=2.");
        refuse(
                EnumSet.of(Feature.RIDGE, Feature.VALLEY, Feature.LINE, Feature.GRADIENT)
                        .contains(feature),
                "shape=front takes feature=auto, edge, rising, falling, bright or dark.");
        refuse(!settings.guide().isEmpty(), "shape=front takes no guide. Use a region or through points instead.");
        refuse(settings.maxMotion().isPresent(), "shape=front cannot be combined with max-motion.");
        refuse(settings.bendPenalty() > 0, "shape=front weighs its own bends, and takes no bend-penalty.");
    }

    private static void checkFilaments(Settings settings) {
        if (settings.shape() != Shape.FILAMENTS) {
            return;
        }
        for (String name : NOT_FOR_FILAMENTS.split(" ")) {
            Option<Settings, ?> option = Settings.options().named(name);
            refuse(
                    !option.format(settings).equals(option.format(Settings.defaults())),
                    name + "=" + option.format(settings) + " does not apply to shape=filaments. Leave it out.");
        }
        refuse(
                settings.curves().orElse(1) > 1,
                "shape=filaments finds them all. Choose among them with min-length and min-brightness, not curves.");
        refuse(
                EnumSet.of(Feature.EDGE, Feature.RISING, Feature.FALLING, Feature.GRADIENT)
                        .contains(settings.feature()),
                "Filaments are lines: give feature=auto, bright, dark, ridge or valley.");
    }

    private static void checkGuide(Settings settings) {
        long points = settings.guide().stream().distinct().count();
        refuse(points > 0 && settings.shape() == Shape.PAGE, "shape=page takes no guide. Use a region instead.");
        if (settings.shape() == Shape.CLOSED) {
            refuse(points == 2, "The guide of shape=closed is one point inside, or an outline of at least 3 points.");
            refuse(settings.links().orElse(3) < 3, "shape=closed needs at least 3 links.");
        } else {
            refuse(points == 1, "A guide needs at least 2 different points, unless shape=closed.");
        }
    }

    private static void checkSeeds(Settings settings) {
        refuse(!settings.seeds().isEmpty() && settings.shape() != Shape.CLOSED, "seeds needs shape=closed.");
        refuse(!settings.seeds().isEmpty() && !settings.guide().isEmpty(), "Give either seeds or a guide, not both.");
        refuse(
                settings.seeds().size() > MOST_SEEDS,
                "There are " + settings.seeds().size() + " seeds, but at most " + MOST_SEEDS
                        + " are outlined in one image. Split the image or the points.");
        if (settings.seeds().size() > 1) {
            refuse(
                    settings.curves().orElse(1) > 1,
                    "Several seeds give one outline each, so curves must be 1 or auto.");
            refuse(!settings.through().isEmpty(), "Several seeds cannot be combined with through.");
            refuse(settings.maxMotion().isPresent(), "Several seeds cannot be combined with max-motion.");
        }
    }

    private static void refuse(boolean contradiction, String message) {
        if (contradiction) {
            throw new InvalidOptionException(message);
        }
    }
}
