package org.throughline.engine.search;

import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.geometry.Bands;

/** What a polyline may do. Angles are in degrees. */
public final class Limits {
    /** A link or bend within this share of a limit has reached it. */
    public static final double REACHED = 0.85;

    public final int links;
    public final double maxBend;
    /** For a degree, in standard deviations of the evidence. */
    public final double bendPenalty;

    public final double maxSlope;

    public Limits(int links, double maxBend, double bendPenalty, double maxSlope) {
        this.links = links;
        this.maxBend = maxBend;
        this.bendPenalty = bendPenalty;
        this.maxSlope = maxSlope;
    }

    public Limits with(int otherLinks, double otherBend) {
        return new Limits(otherLinks, otherBend, bendPenalty, maxSlope);
    }

    public Limits withSlope(double otherSlope) {
        return new Limits(links, maxBend, bendPenalty, otherSlope);
    }

    /** Whether a slope in pixels a row, to either side, has reached a limit in degrees. */
    public static boolean reaches(double slope, double maxSlope) {
        return Math.abs(slope) >= REACHED * Math.tan(Math.toRadians(maxSlope));
    }

    /** The division of a frame into a band for each link. */
    public Bands bands(CurveFrame frame) {
        if (links >= frame.height()) {
            throw new InfeasibleException("Too many links: " + links + " need a length of " + (links + 1)
                    + " pixels along the curve, but there are " + frame.height() + ". Use at most "
                    + (frame.height() - 1) + ".");
        }
        return new Bands(frame.width(), frame.height(), links, maxSlope);
    }
}
