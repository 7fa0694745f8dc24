package org.throughline.imagej.dialog;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.Extra;
import org.throughline.job.Job;
import org.throughline.job.JobSettings;
import org.throughline.job.SliceResult;

/** Keeps the curves of the visible slice up to date on the image while its dialog is open. */
final class Preview {
    /** Tells the preview from the results of earlier runs. */
    static final Color COLOUR = new Color(0x30, 0xFF, 0x60);

    private final ImagePlus image;
    private final Tool tool;
    private final SettingsDialog<ToolSettings> dialog;
    private final PreviewLayer layer;
    private final ImageWatcher watcher;
    private final LatestTask task = new LatestTask();
    private final JCheckBox enabled = new JCheckBox("Preview", true);
    private final JCheckBox filtered = new JCheckBox("Filtered image");
    private final JProgressBar progress = new JProgressBar();
    private final JButton keep = SettingsDialog.button("Keep auto values", this::keepChoices);

    private Optional<ToolSettings> settings = Optional.empty();

    /** The settings of the search that is running or done, as long as its image is unchanged. */
    private Optional<JobSettings> searched = Optional.empty();

    private Optional<Outcome> outcome = Optional.empty();

    private Preview(ImagePlus image, Tool tool, SettingsDialog<ToolSettings> dialog) {
        this.image = image;
        this.tool = tool;
        this.dialog = dialog;
        this.layer = new PreviewLayer(image);
        this.watcher = new ImageWatcher(image, this::restart, dialog::cancel);
        for (JCheckBox box : new JCheckBox[] {enabled, filtered}) {
            box.setName(box.getText());
            box.addItemListener(event -> restart());
        }
        progress.setName("progress");
        progress.setVisible(false);
        filtered.setToolTipText("Show the evidence that is summed along the curves.");
        keep.setToolTipText("Put the values that auto chose into the fields, to use them on every image.");
    }

    static void attach(ImagePlus image, Tool tool, SettingsDialog<ToolSettings> dialog) {
        Preview preview = new Preview(image, tool, dialog);
        dialog.attach(
                row(preview.enabled, preview.progress),
                row(preview.filtered, preview.keep),
                preview::settingsChanged,
                preview::close);
        preview.watcher.start();
    }

    private static JPanel row(JComponent... controls) {
        JPanel panel = new JPanel(new FlowLayout(FlowLayout.LEADING, 4, 0));
        Arrays.stream(controls).forEach(panel::add);
        return panel;
    }

    private void settingsChanged(Optional<ToolSettings> changed) {
        settings = changed;
        update();
    }

    private void restart() {
        forget();
        update();
    }

    private void forget() {
        task.cancel();
        progress.setVisible(false);
        searched = Optional.empty();
        outcome = Optional.empty();
    }

    private void update() {
        keep.setEnabled(false);
        filtered.setEnabled(enabled.isSelected()
                && settings.filter(Preview::hasFilteredImage).isPresent());
        Roi selection = image.getRoi();
        if (!settings.isPresent()) {
            layer.clear();
        } else if (!enabled.isSelected() || image.getProcessor() == null) {
            layer.clear();
            dialog.say("");
        } else if (selection == null || selection.getState() != Roi.CONSTRUCTING) {
            Failures.explain(() -> follow(settings.get()), this::fail);
        }
    }

    /** The evidence for fronts and filaments is not one filter's response. */
    private static boolean hasFilteredImage(ToolSettings settings) {
        Shape shape = settings.job().detection().shape();
        return shape != Shape.FRONT && shape != Shape.FILAMENTS;
    }

    private void follow(ToolSettings asked) {
        JobSettings job = tool.jobSettings(image, asked);
        boolean many = Task.of(JobSettings.options(), job).findsMany();
        JobSettings wanted = many ? forMany(job) : job;
        if (!searched.equals(Optional.of(wanted))) {
            forget();
            searched = Optional.of(wanted);
            List<Rectangle> parts = many && job.region().isEmpty() ? PreviewParts.of(image) : Collections.emptyList();
            search(wanted, parts.iterator());
        }
        if (outcome.isPresent()) {
            draw(outcome.get(), asked, many);
        } else if (searched.isPresent()) {
            dialog.say("Searching...");
        }
    }

    /** Such a search is long, so it leaves out all that need not start it again. Each curve gets its own colour. */
    private static JobSettings forMany(JobSettings job) {
        JobSettings search = Threshold.lifted(job).with("colour-by", "curve").with("output", "");
        for (Extra extra : Extra.values()) {
            search = search.withExtra(extra, false);
        }
        return search;
    }

    private void search(JobSettings job, Iterator<Rectangle> parts) {
        if (parts.hasNext()) {
            JobSettings part = job.with("region", PreviewParts.corners(parts.next()));
            // A part may miss the selection, or a point to pass through. The whole search then tells what is so.
            Consumer<String> skip = problem -> search(job, parts);
            Failures.explain(() -> start(Job.of(image, part), true, () -> search(job, parts), skip), skip);
        } else {
            Failures.explain(
                    () -> start(Job.of(image, job), false, () -> progress.setVisible(false), this::fail), this::fail);
        }
    }

    private void start(Job job, boolean partial, Runnable next, Consumer<String> failed) {
        boolean showFiltered = filtered.isSelected() && filtered.isEnabled();
        progress.setValue(0);
        progress.setVisible(true);
        task.start(
                listener -> new Outcome(job, partial, showFiltered, listener),
                partial ? percent -> {} : progress::setValue,
                found -> {
                    outcome = Optional.of(found);
                    for (Threshold threshold : Threshold.values()) {
                        dialog.setMaximum(
                                threshold,
                                threshold.maximumFor(found.result.detection().curves()));
                    }
                    next.run();
                    update();
                },
                failed);
    }

    private void draw(Outcome found, ToolSettings asked, boolean many) {
        Settings thresholds = asked.job().detection();
        List<Roi> rois = new ArrayList<>(found.backdrop);
        rois.addAll(many ? found.result.overlay(thresholds) : found.inOneColour);
        layer.show(rois);
        PreviewSummary summary = new PreviewSummary(asked, found.result);
        keep.setEnabled(!found.partial && summary.choseAnything());
        dialog.say(found.partial ? summary.describePart() : summary.describe(), summary.details());
    }

    private void fail(String problem) {
        forget();
        layer.clear();
        if (settings.isPresent()) {
            dialog.complain(problem);
        }
    }

    private void keepChoices() {
        dialog.show(new PreviewSummary(settings.get(), outcome.get().result).settingsWithChoices());
    }

    private void close() {
        // Fields that lose the focus to the closing window still report a change.
        enabled.setSelected(false);
        watcher.stop();
        task.close();
        layer.clear();
    }

    /** One finished search. */
    private static final class Outcome {
        final SliceResult result;
        final boolean partial;
        final List<Roi> backdrop = new ArrayList<>();
        final List<Roi> inOneColour;

        Outcome(Job job, boolean partial, boolean showFiltered, Progress progress) {
            this.result = job.preview(progress);
            this.partial = partial;
            // Not on the event thread: a front is measured for its marks, whose colours tell the events apart.
            inOneColour = result.overlay();
            boolean front = result.detection().settings().shape() == Shape.FRONT;
            inOneColour.stream().filter(roi -> roi.isLine() || !front).forEach(roi -> roi.setStrokeColor(COLOUR));
            if (showFiltered && !partial) {
                backdrop.add(new ImageRoi(0, 0, job.filtered(result).convertToByteProcessor()));
            }
        }
    }
}
