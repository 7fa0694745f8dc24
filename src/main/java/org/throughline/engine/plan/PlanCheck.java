package org.throughline.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.engine.frame.SourceImage;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.numeric.Decimals;

/** Whether a plan suits an image: what must be refused, and what deserves a warning. */
public final class PlanCheck {
    private PlanCheck() {}

    /** Refuses links, pins and lengths that the framed image has no room for. */
    public static void requireFit(FramedImage framed, Plan plan) {
        Bands bands = plan.limits.bands(framed.frame);
        framed.pins(plan.request.through);
        if (plan.request.minLength > bands.height() - 1) {
            throw new InfeasibleException(String.format(
                    Locale.ROOT,
                    "min-length is %.0f pixels, but no curve can be longer than %d here.",
                    plan.request.minLength,
                    bands.height() - 1));
        }
    }

    /** Warnings of what the user may not expect. */
    public static List<String> notes(FramedImage framed, Plan plan) {
        requireFit(framed, plan);
        List<String> notes = new ArrayList<>();
        straightOnly(plan.limits.bands(framed.frame), plan.limits.maxBend).ifPresent(notes::add);
        marginNote(framed.source).ifPresent(notes::add);
        return notes;
    }

    public static Optional<String> marginNote(SourceImage source) {
        return source.margins.map(
                any -> "Zero-filled margins were taken as missing evidence; keep-margins takes them as data.");
    }

    /** The note for a bending limit below the smallest bend that the links can make. */
    public static Optional<String> straightOnly(Bands bands, double maxBend) {
        double finest = Math.toDegrees(Math.atan(1 / Math.floor(bands.meanRows())));
        if (bands.count() == 1 || maxBend >= finest) {
            return Optional.empty();
        }
        double rowsNeeded = Math.ceil(1 / Math.tan(Math.toRadians(maxBend)));
        return Optional.of(String.format(
                Locale.ROOT,
                "With %d links the smallest bend is %.2f degrees, so max-bend %s permits straight lines only. "
                        + "Lower links to %d, or raise max-bend.",
                bands.count(),
                finest,
                Decimals.plain(maxBend),
                Math.max(1, (int) ((bands.height() - 1) / rowsNeeded))));
    }

    public static InfeasibleException unreachable(List<Point> pins) {
        String obstacle = pins.isEmpty()
                ? "No curve fits into the region"
                : "The points are unreachable: no curve passes through all of them";
        return new InfeasibleException(obstacle + " within the limits on slope and bend. "
                + "Raise max-bend, links or max-slope, or check the direction.");
    }
}
