package org.throughline.job;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.throughline.detect.Curve;
import org.throughline.detect.Detection;
import org.throughline.detect.Direction;
import org.throughline.detect.Progress;
import org.throughline.detect.Shape;
import org.throughline.geometry.Point;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.DouglasPeucker;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.ProgressStage;
import org.throughline.workflow.report.Rois;

/**
 * The ROIs that are an image's curves, traced or drawn by hand, each with a slice and a number. They are measured as
 * they are, with no search.
 */
public final class DrawnCurves {
    private static final Pattern NUMBERED = Pattern.compile("(?s)(?:slice-\\d+-)?curve-([1-9]\\d{0,8})(?:[ -](.*))?");
    /** The ROI Manager's own names, which are coordinates. */
    private static final Pattern UNNAMED = Pattern.compile("(\\d{4,}-)+\\d{4,}(-\\d+)?");
    /** A hand may wobble back in time by this many rows without meaning it. */
    private static final double WOBBLE = 2;

    private final ImagePlus image;
    private final Layout layout;
    private final JobSettings traced;
    private final long searchedPixels;
    private final SortedMap<Integer, SortedMap<Integer, Roi>> bySliceAndNumber = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();

    /**
     * Picks the lines among some ROIs, and the outlines if those were traced or there is no line. Curves that were
     * measured on another image count only if this one has its size and no curves of its own, as after renaming it.
     * Names such as {@code curve-3} keep their number.
     */
    public DrawnCurves(ImagePlus image, List<Roi> candidates) {
        this.image = image;
        layout = new Layout(image);
        Map<Roi, RoiTag> tags = new IdentityHashMap<>();
        candidates.forEach(roi -> tags.put(roi, new RoiTag(roi)));
        Predicate<Roi> fits = roi -> tags.get(roi).fits(layout);
        Predicate<Roi> own = fits.and(roi -> tags.get(roi).isOf(image.getTitle()));
        List<Roi> rois = new ArrayList<>(candidates);
        Predicate<Roi> belongs = rois.stream().anyMatch(own) ? own : fits;
        leaveOut(rois, belongs.negate().and(roi -> tags.get(roi).isPresent()), "curves of other images");
        leaveOut(rois, roi -> layout.sliceOf(roi) == 0 || !touchesImage(roi), "outside this image");
        boolean outlines = rois.stream().noneMatch(Roi::isLine) || rois.stream().anyMatch(belongs.and(Roi::isArea));
        leaveOut(rois, roi -> !isCurve(roi, outlines), "not lines");
        Optional<RoiTag> latest =
                rois.stream().map(tags::get).filter(RoiTag::isPresent).reduce((earlier, later) -> later);
        traced = latest.map(RoiTag::settings).orElse(JobSettings.defaults());
        searchedPixels = latest.flatMap(RoiTag::searchedPixels).orElse((long) layout.width * layout.height);
        rois.removeIf(this::keepsNumber);
        for (Roi roi : rois) {
            SortedMap<Integer, Roi> numbered = curvesOf(layout.sliceOf(roi));
            numbered.put(numbered.isEmpty() ? 1 : numbered.lastKey() + 1, roi);
        }
    }

    /** Whether a ROI was traced in a kymograph. */
    public static boolean isTrack(Roi roi) {
        TimeAxis axis = new RoiTag(roi).settings().timeAxis();
        return axis == TimeAxis.X || axis == TimeAxis.Y;
    }

    /** The settings that the curves were last measured with; the defaults if all were drawn by hand. */
    public JobSettings settings() {
        return traced;
    }

    /** Which ROIs were left out. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** The curves of the slice that the image showed, by number. */
    public SortedMap<Integer, Roi> shown() {
        return new TreeMap<>(bySliceAndNumber.getOrDefault(layout.current(), Collections.emptySortedMap()));
    }

    /**
     * The axis that the curves run along: that of time, or else that of the search, or down. It is free for filaments,
     * and where there is no time and a line turns back.
     */
    public CurveAxis axis() {
        Direction searched = traced.detection().direction();
        CurveAxis time = new Units(image, traced).of(searched).scale().timeAxis();
        if (traced.detection().shape() == Shape.FILAMENTS) {
            return CurveAxis.FREE;
        }
        if (time != CurveAxis.FREE) {
            return time;
        }
        CurveAxis axis = searched == Direction.HORIZONTAL ? CurveAxis.HORIZONTAL : CurveAxis.VERTICAL;
        return shown().values().stream().anyMatch(roi -> turnsBack(roi, axis)) ? CurveAxis.FREE : axis;
    }

    /** The values of the slice that the image showed, in the channel that was searched. */
    public Pixels pixels() {
        return new Channel(image, layout, traced.channel(), "channel").values(layout.current());
    }

    /** The result that shows numbered lines in the shown slice, like the others. A ring ends on its first point. */
    public SliceResult draw(Map<Integer, List<Point>> lines) {
        List<Curve> curves = new ArrayList<>();
        lines.forEach((number, line) -> {
            boolean ring = line.size() > 3 && line.get(0).equals(line.get(line.size() - 1));
            List<Point> points = ring ? line.subList(1, line.size()) : line;
            curves.add(Curve.drawn(number, points, DouglasPeucker.of(points), ring));
        });
        return result(alongAxis(), layout.current(), curves);
    }

    /** Makes every ROI remember this image, so that they stay together when only some are replaced. */
    public void claim() {
        JobImage read = alongAxis();
        RoiTag tag = tagOf(read);
        bySliceAndNumber.values().forEach(numbered -> numbered.values().forEach(tag::attachTo));
    }

    /** Hands over each ROI with a name that tells its number; a name that the user gave follows that. */
    public void forEachName(BiConsumer<Roi, String> action) {
        bySliceAndNumber.forEach((slice, numbered) -> numbered.forEach((number, roi) -> {
            String name = Objects.toString(roi.getName(), "");
            Matcher old = NUMBERED.matcher(name);
            boolean kept = old.matches() && Integer.parseInt(old.group(1)) == number;
            String given = old.matches()
                    ? Objects.toString(old.group(2), "")
                    : UNNAMED.matcher(name).matches() ? "" : name;
            action.accept(roi, kept ? name : (layout.prefix(slice) + "curve-" + number + " " + given).trim());
        }));
    }

    /**
     * Measures the curves, and makes each ROI remember these settings. Those of the search play no part.
     *
     * @throws JobException if there is no curve, or a track goes back in time
     */
    public JobResult measure(JobSettings settings, Progress progress) {
        if (bySliceAndNumber.isEmpty()) {
            throw new JobException(
                    "There is no line to measure. Detect curves, or draw lines and add them to the ROI Manager."
                            + notes.stream().map(note -> " " + note).collect(Collectors.joining()));
        }
        JobImage read = new JobImage(image, image.getTitle(), fitted(settings));
        List<SliceResult> results = new ArrayList<>();
        bySliceAndNumber.forEach((slice, numbered) -> {
            List<Curve> curves = new ArrayList<>();
            numbered.forEach((number, roi) -> curves.add(curveOf(number, roi, read)));
            SliceResult result = result(read, slice, curves);
            result.measured.measure(ProgressStage.nth(progress, results.size(), bySliceAndNumber.size()));
            numbered.values().forEach(tagOf(read)::attachTo);
            results.add(result);
        });
        return new JobResult(read.name, results);
    }

    /** The settings as {@link #measure} uses them: with these curves' shape and number, which decide the columns. */
    public JobSettings fitted(JobSettings settings) {
        settings.validateUnits();
        JobSettings fitted = settings.withSelection(SelectionUse.IGNORE);
        if (settings.detection().shape() == Shape.FILAMENTS) {
            // Lines that were corrected as tracks remember a direction.
            return fitted.with("direction", "auto");
        }
        boolean closed = bySliceAndNumber.values().stream()
                .flatMap(numbered -> numbered.values().stream())
                .anyMatch(Roi::isArea);
        if (closed && settings.detection().shape() != Shape.PAGE) {
            fitted = fitted.with("shape", "closed");
        }
        boolean several = bySliceAndNumber.values().stream().anyMatch(numbered -> numbered.size() > 1);
        return several
                        && settings.detection().curves().orElse(2) == 1
                        && settings.detection().shape() != Shape.FORK
                ? fitted.with("curves", "auto")
                : fitted;
    }

    private RoiTag tagOf(JobImage read) {
        return new RoiTag(read, read.settings.detection()).within(searchedPixels);
    }

    private JobImage alongAxis() {
        CurveAxis axis = axis();
        return new JobImage(
                image,
                image.getTitle(),
                axis == CurveAxis.FREE ? traced : traced.with("direction", ValueType.word(axis)));
    }

    private SliceResult result(JobImage read, int slice, List<Curve> curves) {
        JobSettings unsearched =
                JobSettings.options().apply(read.settings, "sigma=auto links=auto max-bend=auto confidence=false");
        return new SliceResult(
                read,
                slice,
                Detection.of(curves, unsearched.detection().withDirection(direction(read, curves))),
                searchedPixels);
    }

    /** Along time; else that of the search; else the way that the curves mostly go. */
    private static Direction direction(JobImage read, List<Curve> curves) {
        Direction searched = read.settings.detection().direction();
        if (read.settings.detection().shape() == Shape.FILAMENTS) {
            return searched;
        }
        CurveAxis time = read.units.of(searched).scale().timeAxis();
        if (time != CurveAxis.FREE) {
            return time == CurveAxis.VERTICAL ? Direction.VERTICAL : Direction.HORIZONTAL;
        }
        double wider = 0;
        for (Curve curve : curves) {
            Point first = curve.points().get(0);
            Point last = curve.points().get(curve.points().size() - 1);
            wider += Math.abs(last.x() - first.x()) - Math.abs(last.y() - first.y());
        }
        return searched != Direction.AUTO ? searched : wider > 0 ? Direction.HORIZONTAL : Direction.VERTICAL;
    }

    private static Curve curveOf(int number, Roi roi, JobImage read) {
        List<Point> points = Rois.pointsOf(roi);
        CurveAxis time =
                read.units.of(read.settings.detection().direction()).scale().timeAxis();
        if (time != CurveAxis.FREE && read.settings.detection().shape() != Shape.FILAMENTS && turnsBack(roi, time)) {
            throw new JobException("Curve " + number + " is no track: it turns back in time, or takes none."
                    + " Correct or delete it, or measure with time-axis=none.");
        }
        return Curve.drawn(number, points, DouglasPeucker.of(points), roi.isArea());
    }

    /** Whether a line turns back along an axis, or makes no way along it. */
    private static boolean turnsBack(Roi roi, CurveAxis axis) {
        List<Point> points = Rois.pointsOf(roi);
        double way = Math.signum(axis.along(points.get(points.size() - 1)) - axis.along(points.get(0)));
        double latest = Double.NEGATIVE_INFINITY;
        boolean turns = way == 0;
        for (Point point : points) {
            latest = Math.max(latest, way * axis.along(point));
            turns |= way * axis.along(point) < latest - WOBBLE;
        }
        return turns && roi.isLine();
    }

    private boolean touchesImage(Roi roi) {
        Rectangle bounds = new Rectangle(roi.getBounds());
        // An upright line has no width.
        bounds.grow(1, 1);
        return bounds.intersects(0, 0, layout.width, layout.height);
    }

    private boolean keepsNumber(Roi roi) {
        Matcher name = NUMBERED.matcher(Objects.toString(roi.getName(), ""));
        return name.matches()
                && curvesOf(layout.sliceOf(roi)).putIfAbsent(Integer.parseInt(name.group(1)), roi) == null;
    }

    private SortedMap<Integer, Roi> curvesOf(int slice) {
        return bySliceAndNumber.computeIfAbsent(slice, first -> new TreeMap<>());
    }

    private static boolean isCurve(Roi roi, boolean outlines) {
        boolean kind = roi.isLine() || outlines && roi.isArea() && roi.getType() != Roi.COMPOSITE;
        return kind && Rois.pointsOf(roi).stream().distinct().count() > 1;
    }

    private void leaveOut(List<Roi> rois, Predicate<Roi> unfit, String reason) {
        int before = rois.size();
        if (rois.removeIf(unfit)) {
            notes.add("ROIs left out as " + reason + ": " + (before - rois.size()) + ".");
        }
    }
}
