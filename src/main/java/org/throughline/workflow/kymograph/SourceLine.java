package org.throughline.workflow.kymograph;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.util.Tools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.throughline.geometry.Point;
import org.throughline.job.JobException;
import org.throughline.job.Movie;
import org.throughline.option.Option;
import org.throughline.option.ValueType;
import org.throughline.workflow.io.metadata.KymographInfo;
import org.throughline.workflow.measure.AxisTrace;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.ScaledPath;
import org.throughline.workflow.measure.Straightened;
import org.throughline.workflow.report.Rois;

/** The line on a movie along which a kymograph was sampled. The kymograph keeps it in its {@link KymographInfo}. */
public final class SourceLine {
    /** A freehand line moves in whole pixels, and its stairs would add up to a tenth to its length. */
    private static final int STAIR_REACH = 3;

    private static final Option<List<Point>, List<Point>> POINTS =
            new Option<>("line", ValueType.points(), same -> same, (old, points) -> points, "");

    final ScaledPath path;

    private final String movie;
    private final List<Point> points;
    private final Scale scale;
    private final int frames;
    /** The row of each frame in a kymograph that was read. */
    private int[] rows;

    private SourceLine(String movie, List<Point> points, Scale scale, int frames) {
        this.movie = movie;
        this.points = points;
        this.scale = scale;
        this.frames = frames;
        path = new ScaledPath(points, false, scale);
    }

    /** A line selection on the movie with this title. */
    static SourceLine of(Roi line, String title, Movie movie) {
        return new SourceLine(
                title.replaceAll("\\p{Cc}", " ").trim(),
                pointsOf(line),
                movie.space().scale(),
                movie.frames());
    }

    /**
     * The line that a kymograph holds.
     *
     * @throws JobException if it holds none, or no longer fits it
     */
    public static SourceLine in(ImagePlus kymograph) {
        String name = "\"" + kymograph.getTitle() + "\"";
        KymographInfo info = new KymographInfo(kymograph);
        if (!(Tools.parseDouble(info.get("kymograph")) <= KymographInfo.VERSION)) {
            throw new JobException(
                    isIn(kymograph)
                            ? name + " was made by a newer Throughline. Update this one."
                            : name + " does not come from Make Kymograph, so its line on the movie is unknown.");
        }
        SourceLine line;
        try {
            Point pixel =
                    POINTS.parse(Collections.emptyList(), info.get("pixel")).get(0);
            line = new SourceLine(
                    info.get("movie"),
                    POINTS.parse(Collections.emptyList(), info.get("line")),
                    Scale.inSpace(pixel.x(), pixel.y()),
                    Integer.parseInt(info.get("frames")));
        } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
            throw new JobException(
                    "The line that " + name + " holds in its Info is damaged. Make the kymograph again.");
        }
        double[] times = info.times();
        int height = times.length > 0 ? times.length : line.frames;
        line.rows = IntStream.range(0, kymograph.getHeight())
                .filter(row -> row >= times.length || !Double.isNaN(times[row]))
                .toArray();
        if (kymograph.getWidth() != line.columns()
                || kymograph.getHeight() != height
                || line.rows.length != line.frames) {
            throw new JobException(
                    name + " was cropped, scaled or turned, so it no longer fits its line on the movie.");
        }
        return line;
    }

    /** Whether an image comes from Make Kymograph. */
    public static boolean isIn(ImagePlus image) {
        return !new KymographInfo(image).get("kymograph").isEmpty();
    }

    /** Whether a selection is the line that an image was sampled along. */
    public static boolean isLineOf(ImagePlus image, Roi selection) {
        return Rectangles.isLineOrRectangle(selection)
                && new KymographInfo(image).get("line").equals(POINTS.format(pointsOf(Rectangles.asLine(selection))));
    }

    /** The movie's title when the kymograph was made. */
    public String movie() {
        return movie;
    }

    /** How many frames the movie has. */
    public int frames() {
        return frames;
    }

    /** Where a track of the kymograph is on the movie, in pixels, in each frame from 0 that it reaches. */
    public SortedMap<Integer, Point> follow(List<Point> track) {
        AxisTrace trace = new AxisTrace(new ScaledPath(track, false, Scale.PIXELS), CurveAxis.VERTICAL);
        SortedMap<Integer, Point> places = new TreeMap<>();
        trace.rows().forEach(row -> {
            int frame = Arrays.binarySearch(rows, row);
            if (frame >= 0) {
                places.put(frame, path.at(trace.at(row) * scale.step()));
            }
        });
        return places;
    }

    int columns() {
        return Straightened.steps(path);
    }

    String toInfo() {
        Point pixel = new Point(scale.across(CurveAxis.VERTICAL), scale.along(CurveAxis.VERTICAL));
        return KymographInfo.entry("kymograph", KymographInfo.VERSION)
                + KymographInfo.entry("movie", movie)
                + KymographInfo.entry("frames", frames)
                + KymographInfo.entry("pixel", POINTS.format(Collections.singletonList(pixel)))
                + KymographInfo.entry("line", POINTS.format(points));
    }

    /** To a thousandth of a pixel, which reads well and survives a ROI file. */
    private static List<Point> pointsOf(Roi line) {
        List<Point> drawn = Rois.pointsOf(line);
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < drawn.size(); i++) {
            int reach = line.getType() == Roi.FREELINE ? Math.min(STAIR_REACH, Math.min(i, drawn.size() - 1 - i)) : 0;
            Point mean = drawn.get(i);
            int count = 1;
            for (int other = i - reach; other <= i + reach; other++) {
                // A quick hand leaves points far apart, and those are corners, not stairs.
                int mirrored = 2 * i - other;
                if (other != i && drawn.get(other).distanceTo(drawn.get(mirrored)) <= 4 * STAIR_REACH) {
                    mean = mean.towards(drawn.get(other), 1.0 / ++count);
                }
            }
            points.add(new Point(Math.rint(1000 * mean.x()) / 1000, Math.rint(1000 * mean.y()) / 1000));
        }
        return points;
    }
}
