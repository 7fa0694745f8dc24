package org.throughline.imagej.dialog;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.FlowLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.throughline.detect.Progress;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.Job;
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
    private final JButton keep = SettingsDialog.button("Keep auto values", this::keepChoices);
    private Optional<ToolSettings> settings = Optional.empty();
    private Findings findings;

    private Preview(ImagePlus image, Tool tool, SettingsDialog<ToolSettings> dialog) {
        this.image = image;
        this.tool = tool;
        this.dialog = dialog;
        this.layer = new PreviewLayer(image);
        this.watcher = new ImageWatcher(image, this::update, dialog::cancel);
        for (JCheckBox box : new JCheckBox[] {enabled, filtered}) {
            box.setName(box.getText());
            box.addItemListener(event -> update());
        }
        filtered.setToolTipText("Show the evidence that is summed along the curves.");
        keep.setToolTipText("Put the values that auto chose into the fields, to use them on every image.");
    }

    static void attach(ImagePlus image, Tool tool, SettingsDialog<ToolSettings> dialog) {
        Preview preview = new Preview(image, tool, dialog);
        dialog.attach(
                row(preview.enabled), row(preview.filtered, preview.keep), preview::settingsChanged, preview::close);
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

    private void update() {
        task.cancel();
        keep.setEnabled(false);
        filtered.setEnabled(enabled.isSelected());
        Roi selection = image.getRoi();
        if (!settings.isPresent()) {
            layer.clear();
        } else if (!enabled.isSelected() || image.getProcessor() == null) {
            layer.clear();
            dialog.say("");
        } else if (selection == null || selection.getState() != Roi.CONSTRUCTING) {
            Failures.explain(() -> search(settings.get()), this::fail);
        }
    }

    private void search(ToolSettings asked) {
        Job job = Job.of(image, tool.jobSettings(image, asked));
        boolean showFiltered = filtered.isSelected();
        dialog.say("Searching...");
        task.start(progress -> new Picture(job, asked, showFiltered, progress), this::show, this::fail);
    }

    private void show(Picture picture) {
        findings = picture.findings;
        layer.show(picture.rois);
        keep.setEnabled(findings.choseAnything());
        dialog.say(findings.describe(), findings.details());
    }

    private void fail(String problem) {
        layer.clear();
        dialog.complain(problem);
    }

    private void keepChoices() {
        dialog.show(findings.settingsWithChoices());
    }

    private void close() {
        // Fields that lose the focus to the closing window still report a change.
        enabled.setSelected(false);
        watcher.stop();
        task.close();
        layer.clear();
    }

    /** One finished search, ready to be drawn. */
    private static final class Picture {
        final List<Roi> rois = new ArrayList<>();
        final Findings findings;

        Picture(Job job, ToolSettings asked, boolean showFiltered, Progress progress) {
            SliceResult result = job.preview(progress);
            findings = new Findings(asked, result);
            if (showFiltered) {
                rois.add(new ImageRoi(0, 0, job.filtered(result).convertToByteProcessor()));
            }
            for (Roi roi : result.overlay()) {
                roi.setStrokeColor(COLOUR);
                rois.add(roi);
            }
        }
    }
}
