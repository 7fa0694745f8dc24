package org.throughline.workflow.examples;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.throughline.job.ChannelChoice;
import org.throughline.job.DrawnCurves;
import org.throughline.workflow.learn.Example;
import org.throughline.workflow.learn.LearningException;
import org.throughline.workflow.report.Layout;
import org.throughline.workflow.report.Rois;

/** Makes examples of an image's line ROIs: one for each slice that has some. */
public final class RoiExamples {
    /** What {@link DrawnCurves} puts before the name that a user gave. */
    private static final Pattern NUMBER = Pattern.compile("(?s)(?:slice-\\d+-)?curve-\\d+[ -](.+)");

    private RoiExamples() {}

    /** With {@code channel=auto}, curves that were traced in one channel teach that one. */
    public static List<Example> of(ImagePlus image, List<Roi> rois, LearnSettings settings, Consumer<String> notes) {
        DrawnCurves drawn = new DrawnCurves(image, rois);
        drawn.notes().forEach(note -> notes.accept(image.getTitle() + ": " + note));
        String channel = settings.channel().equals(ChannelChoice.AUTO)
                ? drawn.settings().channel().toString()
                : settings.channel().toString();
        Layout layout = new Layout(image);
        SortedMap<Integer, Example> bySlice = new TreeMap<>();
        drawn.forEachName((roi, name) -> {
            if (roi.isArea()) {
                throw new LearningException("The ROI \"" + name + "\" of " + image.getTitle()
                        + " is an outline, but only open curves can be learned. Trace with a line tool.");
            }
            Matcher given = NUMBER.matcher(name);
            bySlice.computeIfAbsent(layout.sliceOf(roi), slice -> ExampleFiles.example(image, slice, channel))
                    .add(given.matches() ? given.group(1) : name.replaceFirst("^slice-\\d+-", ""), Rois.pointsOf(roi));
        });
        return new ArrayList<>(bySlice.values());
    }
}
