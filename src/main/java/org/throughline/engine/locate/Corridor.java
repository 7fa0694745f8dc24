package org.throughline.engine.locate;

import java.util.Optional;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.RayFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.search.SearchSpace;
import org.throughline.engine.trace.SequentialSearch;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/** The part of a frame near a located curve, in which that curve is traced and no stronger neighbour. */
public final class Corridor {
    /** Beyond so many tolerances, evidence counts for nothing. */
    public static final double REACH = 3;

    /** What a row far from the middle costs, in deviations: across a gap the curve keeps to the middle. */
    private static final double STRAYING = 0.5;

    public final FramedImage framed;
    public final Polyline middle;
    final double tolerance;

    /** The shortest link that {@code auto} may choose, in pixels. */
    final double shortestLink;

    /** Round a line in a framed image's frame, from which the curve may stray by about {@code tolerance} pixels. */
    public Corridor(FramedImage framed, Polyline middle, double tolerance) {
        this(framed, middle, tolerance, 0);
    }

    private Corridor(FramedImage framed, Polyline middle, double tolerance, double shortestLink) {
        this.framed = framed;
        this.middle = middle;
        this.tolerance = tolerance;
        this.shortestLink = shortestLink;
    }

    /** The same for a curve that needs links at least so long, however clear it is. */
    public Corridor stiffOver(double length) {
        return new Corridor(framed, middle, tolerance, length);
    }

    /** Round the middle of a frame, which gets the margins that this sigma needs. */
    public static Corridor down(SourceImage source, RayFrame frame, double tolerance, double sigma, Workers workers) {
        RayFrame wide = frame.withMarginsFor(sigma);
        Polyline middle = new Polyline(new int[] {0, wide.height() - 1}, vertex -> (wide.width() - 1) / 2.0);
        return new Corridor(new FramedImage(source, wide, workers), middle, tolerance);
    }

    /** A filter's response in each row, as far as {@code reach} to either side of the middle. */
    float[][] ribbon(Response response, double sigma, int reach) {
        float[][] rows = new float[framed.frame.height()][2 * reach + 1];
        RowImage ribbon = new EvidenceStrip(response.of(framed.channels, sigma), middle, reach)
                .straightened(middle, reach, 0, rows.length - 1);
        for (int y = 0; y < rows.length; y++) {
            ribbon.read(y, rows[y]);
        }
        return rows;
    }

    /** The mean of a ribbon's rows, in which what is missing counts as zero. */
    static double[] profile(float[][] ribbon) {
        double[] means = new double[ribbon[0].length];
        for (float[] row : ribbon) {
            for (int x = 0; x < means.length; x++) {
                means[x] += Float.isFinite(row[x]) ? row[x] / ribbon.length : 0;
            }
        }
        return means;
    }

    /** The curve, or nothing if none keeps the limits. */
    public Optional<FramedCurve> trace(Plan plan, Workers workers) {
        SearchSpace space = plan.searchSpace(framed, workers);
        double cost = STRAYING * space.evidence.unit();
        return new SequentialSearch(space, plan.request, plan.refine)
                .next(evidence -> evidence.map((y, row, missing) -> {
                    for (int x = 0; x < row.length; x++) {
                        double off = (x - middle.at(y)) / tolerance;
                        double weight = Math.abs(off) < REACH ? Gaussian.at(off, 1) : 0;
                        if (row[x] != Rows.FORBIDDEN) {
                            row[x] = (float) ((Float.isNaN(row[x]) ? 0 : weight * row[x]) - (1 - weight) * cost);
                        }
                    }
                    return false;
                }));
    }
}
