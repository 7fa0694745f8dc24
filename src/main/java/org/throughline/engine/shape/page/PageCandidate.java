package org.throughline.engine.shape.page;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;

/** How much a quadrilateral looks like a page: edges from corner to corner, with the same paper inside all four. */
final class PageCandidate {
    /** Colours are read so many cells to either side of an edge, clear of its blur. */
    private static final double BESIDE = 3;

    /** The share of a side at either end that counts twice: sides that run on past the page have no edge there. */
    private static final double END = 0.12;

    /** What is left of the merit where the inside is darker all round, as print is more often than paper. */
    private static final double DARKER = 0.7;

    /** Merit grows with this power of the area, as the significance of its sides does. */
    private static final double SIZE = 0.25;

    /** What is darker than a page by this share of its contrast is its ground. Less may be shading on the paper. */
    private static final double GROUND = 0.8;

    final Quadrilateral form;

    /** The support of the sides, from 0 to 1: half their mean and half the least. */
    final double clarity;

    final double merit;

    // By side: the median brightness just inside and outside.
    private final double[] inside = new double[4];
    private final double[] outside = new double[4];

    /** Looks at so many points of each side. */
    PageCandidate(Quadrilateral form, OrientationField orientations, int samples) {
        this.form = form;
        BinnedImage view = orientations.image;
        double[][] within = colours(form, view, samples, -BESIDE);
        double[][] beyond = colours(form, view, samples, BESIDE);
        double[] paper = Arrays.stream(within)
                .mapToDouble(channel -> Quantiles.of(channel, 0.5))
                .toArray();
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        int brighter = 0;
        for (int side = 0; side < 4; side++) {
            double support = 0;
            double weights = 0;
            for (int i = 0; i < samples; i++) {
                double share = (i + 0.5) / samples;
                double weight = share < END || share > 1 - END ? 2 : 1;
                Point at = form.at(side, share);
                double likeness = likeness(
                        distance(within, side * samples + i, paper), distance(beyond, side * samples + i, paper));
                support += weight
                        * likeness
                        * orientations.at(
                                at.x(),
                                at.y(),
                                form.normal(side).x(),
                                form.normal(side).y());
                weights += weight;
            }
            sum += support / weights;
            least = Math.min(least, support / weights);
            inside[side] = brightness(within, side * samples, samples);
            outside[side] = brightness(beyond, side * samples, samples);
            brighter += inside[side] > outside[side] ? 1 : 0;
        }
        this.clarity = (sum / 4 + least) / 2;
        this.merit = (clarity - orientations.nullSupport)
                * Math.pow(form.area(), SIZE)
                * (DARKER + (1 - DARKER) * brighter / 4);
    }

    /**
     * Whether this adds only desk to a page inside it: the page is brighter than the ground beyond one of its sides,
     * by about as much as beyond the others, and this has that ground for its paper there. A fold or a shadow across
     * a page has less contrast than its sides.
     */
    boolean addsGroundTo(PageCandidate page) {
        double[] contrasts = new double[4];
        Arrays.setAll(contrasts, side -> page.inside[side] - page.outside[side]);
        double usual = Quantiles.of(contrasts, 0.5);
        return IntStream.range(0, 4)
                .anyMatch(side -> usual > 0
                        && contrasts[side] > usual / 2
                        && inside[form.sideFacing(page.form.normal(side))]
                                < page.inside[side] - GROUND * contrasts[side]);
    }

    /** How much nearer to the paper the inside is than the outside: 1 if it is the paper, and half if undecided. */
    private static double likeness(double inside, double outside) {
        return inside + outside > 0 ? outside / (inside + outside) : 0.5;
    }

    /** By channel, then by side and sample. What is missing has the colour of the edge itself, or none. */
    private static double[][] colours(Quadrilateral form, BinnedImage view, int samples, double out) {
        double[][] colours = new double[view.channels.length][4 * samples];
        for (int i = 0; i < 4 * samples; i++) {
            Point at = form.at(i / samples, (i % samples + 0.5) / samples);
            Point normal = form.normal(i / samples);
            int index = view.index(
                    Math.max(0, Math.min(view.width - 1, view.column(at.x()) + out * normal.x())),
                    Math.max(0, Math.min(view.height - 1, view.row(at.y()) + out * normal.y())));
            for (int c = 0; c < colours.length; c++) {
                colours[c][i] = view.channels[c][index];
            }
        }
        return colours;
    }

    private static double distance(double[][] colours, int sample, double[] colour) {
        double sum = 0;
        for (int c = 0; c < colour.length; c++) {
            sum += Math.abs(colours[c][sample] - colour[c]);
        }
        return sum;
    }

    private static double brightness(double[][] colours, int from, int count) {
        return Arrays.stream(colours)
                .mapToDouble(channel -> Quantiles.median(Arrays.stream(channel, from, from + count)))
                .sum();
    }
}
