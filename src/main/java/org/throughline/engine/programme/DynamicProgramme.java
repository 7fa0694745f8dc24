package org.throughline.engine.programme;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.throughline.engine.hough.BandSums;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/**
 * The one step of the dynamic programme, of which every search is built. From the bottom band upwards, a link's value
 * is its own sum and the best that can follow it. The searches differ only in what may follow.
 */
public final class DynamicProgramme {
    /** Below this many pixels a band and thread, waking a thread costs more than it saves. */
    private static final int PIXELS_PER_THREAD = 60_000;

    public final Bands bands;
    public final RowPool pool;
    private final FastHoughTransform transforms;
    private final Transitions transitions;
    private final List<Point> pins;
    private final Workers workers;

    /** A programme over these transforms, for paths whose links pass within half a pixel of the pins. */
    public DynamicProgramme(FastHoughTransform transforms, BendRule rule, List<Point> pins, Workers workers) {
        this.pins = pins;
        this.transforms = transforms;
        this.bands = transforms.bands();
        this.pool = transforms.pool();
        this.transitions = new Transitions(bands, rule);
        this.workers = share(workers, bands);
    }

    /** The threads that are worth waking for each band. */
    public static Workers share(Workers workers, Bands bands) {
        return workers.atMost((long) bands.width() * bands.rows(0) / PIXELS_PER_THREAD);
    }

    /**
     * The values of a band's links.
     *
     * @param onward for each link, by the x of its lower vertex, the value of what follows; one stream a thread
     */
    public LinkPlane step(int band, Supplier<ShiftRows> onward) {
        int maxShift = bands.maxShift(band);
        int shifts = 2 * maxShift + 1;
        int parts = Math.min(workers.threads(), shifts);
        LinkPlane plane = new LinkPlane(pool, maxShift);
        try (BandSums sums = transforms.band(band, workers)) {
            workers.forEach(parts, part -> {
                int until = shifts * (part + 1) / parts - maxShift;
                try (ShiftRows own = sums.open();
                        ShiftRows following = onward.get()) {
                    for (int shift = shifts * part / parts - maxShift; shift < until; shift++) {
                        Rows.shift(plane.row(shift), following.row(shift), shift);
                        own.addTo(plane.row(shift), shift);
                    }
                }
            });
        }
        pins.stream().filter(pin -> bands.bandOf(pin.y()) == band).forEach(pin -> pin(plane, band, pin));
        return plane;
    }

    /** Of the links with one shift, only that nearest to the pin stays. */
    private void pin(LinkPlane plane, int band, Point pin) {
        double along = Math.max(0, Math.min(1, (pin.y() - bands.row(band)) / bands.rows(band)));
        for (int shift = -plane.maxShift(); shift <= plane.maxShift(); shift++) {
            int x = (int) Math.round(pin.x() - shift * along);
            Rows.confine(plane.row(shift), x, x);
        }
    }

    /** What follows a band's links on the way to the bottom: the next band's values, or else the last row. */
    public ShiftRows following(int band, LinkPlane next) {
        return next == null ? shift -> transforms.lastRow() : transition(band).continuations(next, pool);
    }

    public Transition transition(int band) {
        return transitions.below(band);
    }

    /** The links from one in a band down to the last band, each the best after the one before. */
    public List<Link> backtrack(Link start, int band, LinkPlane[] planes) {
        List<Link> links = new ArrayList<>();
        links.add(start);
        for (int next = band + 1; next < bands.count(); next++) {
            links.add(transition(next - 1).bestAfter(links.get(links.size() - 1), planes[next]));
        }
        return links;
    }
}
