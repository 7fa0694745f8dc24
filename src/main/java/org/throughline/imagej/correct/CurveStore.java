package org.throughline.imagej.correct;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.geometry.Point;
import org.throughline.imagej.run.ResultDisplay;
import org.throughline.job.DrawnCurves;
import org.throughline.job.SliceResult;
import org.throughline.workflow.kymograph.SourceLine;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.Rois;

/** Where ImageJ keeps an image's curves: in the ROI Manager and the overlay or, with no screen, the overlay alone. */
public final class CurveStore {
    /** Marks a line that was drawn on a movie, so that it is not taken for a track in a kymograph. */
    private static final String ON_MOVIE = "throughline.on-movie";

    /** The name of a curve, with which those of its strokes and marks in the overlay begin. */
    private static final Pattern STROKE = Pattern.compile("((?:slice-\\d+-)?curve-\\d+)(-.*)?");

    private final ImagePlus image;

    /** The store of this image. */
    public CurveStore(ImagePlus image) {
        this.image = image;
    }

    /** Notes that a kymograph was made along a line. */
    public static void markAsOnMovie(Roi line) {
        line.setProperty(ON_MOVIE, "true");
    }

    /** Everything in the store, whichever image it belongs to. */
    public List<Roi> all() {
        if (GraphicsEnvironment.isHeadless()) {
            return overlay();
        }
        // Only getInstance() knows the hidden manager of a macro in batch mode.
        RoiManager manager = RoiManager.getInstance();
        return new ArrayList<>(manager == null ? Collections.emptyList() : Arrays.asList(manager.getRoisAsArray()));
    }

    /** The image's curves. Those that lack a number get one in their name. */
    public DrawnCurves curves() {
        List<Roi> all = all();
        List<Roi> candidates = new ArrayList<>(all);
        if (SourceLine.isIn(image)) {
            candidates.removeIf(roi -> roi.getProperty(ON_MOVIE) != null || SourceLine.isLineOf(image, roi));
        }
        DrawnCurves curves = new DrawnCurves(image, candidates);
        List<String> names = all.stream().map(Roi::getName).collect(Collectors.toList());
        curves.forEachName(Roi::setName);
        if (!names.equals(all.stream().map(Roi::getName).collect(Collectors.toList()))) {
            // The manager shows new names only for ROIs that are added anew, and keeps copies of those.
            keep(all);
            return curves();
        }
        return curves;
    }

    /** Replaces what the overlay shows of curves, and leaves the rest of it. */
    void redraw(List<Roi> strokes) {
        if (!GraphicsEnvironment.isHeadless()) {
            redraw(name -> !name.isEmpty(), strokes);
        }
    }

    /** Lets the overlay show which curve is which: it may lack those drawn by hand, or be coloured by direction. */
    void showIdentities(DrawnCurves curves) {
        Set<List<Object>> shown = overlay().stream().map(CurveStore::identity).collect(Collectors.toSet());
        Map<Integer, List<Point>> lines = new TreeMap<>();
        curves.shown().forEach((number, roi) -> {
            if (roi.isLine()) {
                lines.put(number, Rois.pointsOf(roi));
            }
        });
        Map<String, List<Roi>> own = curves.draw(lines).overlay().stream()
                .collect(Collectors.groupingBy(CurveStore::curveOf, LinkedHashMap::new, Collectors.toList()));
        own.values().removeIf(strokes -> shown.contains(identity(strokes.get(0))));
        if (!own.isEmpty()) {
            redraw(own::containsKey, own.values().stream().flatMap(List::stream).collect(Collectors.toList()));
        }
    }

    private static List<Object> identity(Roi stroke) {
        return Arrays.asList(curveOf(stroke), stroke.getStrokeColor());
    }

    /**
     * Gives some numbers in the shown slice other lines; one without points is deleted.
     *
     * @return what takes this back, and leaves later changes to other curves alone
     */
    Runnable change(DrawnCurves curves, Map<Integer, List<Point>> lines) {
        curves.claim();
        List<Runnable> undoing = new ArrayList<>();
        lines.forEach((number, points) -> {
            String name = nameOf(number);
            Optional<Roi> old = Optional.ofNullable(curves.shown().get(number));
            List<Roi> oldStrokes = overlay().stream()
                    .filter(stroke -> curveOf(stroke).equals(name))
                    .collect(Collectors.toList());
            Optional<SliceResult> drawn = points.isEmpty()
                    ? Optional.empty()
                    : Optional.of(curves.draw(Collections.singletonMap(number, points)));
            Optional<Roi> roi = drawn.map(result -> result.rois().get(0));
            old.ifPresent(earlier -> roi.ifPresent(later -> later.setName(earlier.getName())));
            exchange(old, roi, name, drawn.map(SliceResult::overlay).orElse(Collections.emptyList()));
            undoing.add(() -> exchange(roi, old, name, oldStrokes));
        });
        return () -> undoing.forEach(Runnable::run);
    }

    private void exchange(Optional<Roi> old, Optional<Roi> fresh, String name, List<Roi> strokes) {
        List<Roi> all = all();
        // The manager keeps copies, and the curves of two images may have one name.
        int index = old.map(roi -> IntStream.range(0, all.size())
                        .filter(i -> isCopy(all.get(i), roi))
                        .findFirst()
                        .orElse(-1))
                .orElse(-1);
        if (index >= 0) {
            all.remove(index);
        }
        fresh.ifPresent(roi -> all.add(index >= 0 ? index : all.size(), roi));
        keep(all);
        if (!GraphicsEnvironment.isHeadless()) {
            redraw(name::equals, strokes);
        }
    }

    private static boolean isCopy(Roi one, Roi other) {
        return Objects.equals(one.getName(), other.getName())
                && Rois.pointsOf(one).equals(Rois.pointsOf(other));
    }

    private void keep(List<Roi> rois) {
        if (GraphicsEnvironment.isHeadless()) {
            setOverlay(rois);
            return;
        }
        RoiManager manager = ResultDisplay.roiManager();
        Runnable refill = () -> {
            manager.reset();
            rois.forEach(roi -> manager.add((ImagePlus) null, roi, -1));
        };
        if (manager.isShowing() && !EventQueue.isDispatchThread()) {
            // Swing throws if a list shrinks while it is being painted.
            CompletableFuture.runAsync(refill, EventQueue::invokeLater).join();
        } else {
            refill.run();
        }
    }

    private void redraw(Predicate<String> names, List<Roi> strokes) {
        List<Roi> overlay = overlay();
        overlay.removeIf(stroke -> names.test(curveOf(stroke)));
        overlay.addAll(strokes);
        setOverlay(overlay);
    }

    /** The name of the curve that a ROI of the overlay draws; empty if it draws none. */
    private static String curveOf(Roi stroke) {
        Matcher name = STROKE.matcher(Objects.toString(stroke.getName(), ""));
        return name.matches() ? name.group(1) : "";
    }

    private String nameOf(int number) {
        Layout layout = new Layout(image);
        return layout.prefix(layout.current()) + "curve-" + number;
    }

    private List<Roi> overlay() {
        return new ArrayList<>(
                image.getOverlay() == null
                        ? Collections.emptyList()
                        : Arrays.asList(image.getOverlay().toArray()));
    }

    /** A new overlay with the old one's labels, as the old one may be being painted. */
    private void setOverlay(List<Roi> rois) {
        Overlay overlay =
                image.getOverlay() == null ? new Overlay() : image.getOverlay().create();
        rois.forEach(overlay::add);
        image.setOverlay(overlay);
    }
}
