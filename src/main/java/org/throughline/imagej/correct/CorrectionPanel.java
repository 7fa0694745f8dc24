package org.throughline.imagej.correct;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.PointRoi;
import ij.gui.Toolbar;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.throughline.geometry.Point;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.Failures;
import org.throughline.option.ValueType;
import org.throughline.workflow.report.Rois;

/**
 * A small window whose buttons say what clicks on the image do. It listens while ImageJ's hand tool is chosen, which
 * draws nothing itself; so the other tools still zoom and draw. It lives on the event thread.
 */
final class CorrectionPanel extends MouseAdapter {
    /** A press and release further apart than this, in screen pixels, scrolled the image. */
    private static final int MOST_SLIP = 3;

    private final ImagePlus image;
    private final String noun;
    private final JDialog window;
    private final JTextArea message = new JTextArea(4, 24);
    private final List<Point> clicks = new ArrayList<>();
    /** One thread, so that corrections are made in the order of their clicks. */
    private final ExecutorService worker = Executors.newSingleThreadExecutor();

    private final int earlierTool = Toolbar.getToolId();
    private Correction.Action action = Correction.Action.JOIN;
    private Point pressed = new Point(0, 0);

    private CorrectionPanel(ImagePlus image, String noun) {
        this.image = image;
        this.noun = noun;
        // Owned by the image's window, it stays in front of it and closes with it.
        window = new JDialog(image.getWindow(), CorrectTracks.TITLE);
    }

    static void open(ImagePlus image, String noun) {
        for (Window other : Window.getWindows()) {
            if (CorrectTracks.TITLE.equals(other.getName())) {
                other.dispose();
            }
        }
        // After the earlier panel has given its tool back.
        EventQueue.invokeLater(() -> new CorrectionPanel(image, noun).show());
    }

    @Override
    public void mousePressed(MouseEvent event) {
        pressed = new Point(event.getX(), event.getY());
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        boolean click = SwingUtilities.isLeftMouseButton(event)
                && pressed.distanceTo(new Point(event.getX(), event.getY())) <= MOST_SLIP;
        if (!click || Toolbar.getToolId() != Toolbar.HAND) {
            return;
        }
        // On a slow click, ImageJ has made the overlay's line the selection.
        if (image.getRoi() != null
                && image.getOverlay() != null
                && image.getOverlay().contains(image.getRoi())) {
            image.deleteRoi();
        }
        ImageCanvas canvas = image.getCanvas();
        // From the corner of a screen pixel to its centre, and then to the image's pixel centres.
        double shift = 0.5 / canvas.getMagnification() - 0.5;
        Point point = new Point(
                tenths(canvas.offScreenXD(event.getX()) + shift), tenths(canvas.offScreenYD(event.getY()) + shift));
        clicks.add(point);
        if (clicks.size() < action.clicks) {
            image.setRoi(new PointRoi(Rois.through(clicks, false).getFloatPolygon()));
            message.setText("Now click on the " + (clicks.size() == 1 ? "second" : "third") + " point.");
        } else {
            correct(new Correction(Optional.of(action), clicks));
        }
    }

    private void show() {
        JPanel modes = new JPanel(new GridLayout(1, 0, 4, 4));
        ButtonGroup group = new ButtonGroup();
        for (Correction.Action mode : EnumSet.complementOf(EnumSet.of(Correction.Action.UNDO))) {
            String label = mode.name().charAt(0) + ValueType.word(mode).substring(1);
            JToggleButton button = wired(new JToggleButton(label, mode == action), () -> choose(mode));
            button.setToolTipText(prompt(mode));
            group.add(button);
            modes.add(button);
        }
        JPanel commands = new JPanel(new FlowLayout(FlowLayout.TRAILING, 4, 0));
        commands.add(wired(
                new JButton("Undo"),
                () -> correct(new Correction(Optional.of(Correction.Action.UNDO), Collections.emptyList()))));
        commands.add(wired(
                new JButton("Measure Curves"),
                () -> perform(() -> {
                    MeasureCurves.measureAndRecord(image);
                    return "The tables are up to date.";
                })));
        commands.add(wired(new JButton("Close"), window::dispose));
        message.setName("message");
        message.setEditable(false);
        message.setOpaque(false);
        message.setLineWrap(true);
        message.setWrapStyleWord(true);
        JPanel content = new JPanel(new BorderLayout(8, 8));
        content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
        content.add(modes, BorderLayout.PAGE_START);
        content.add(message);
        content.add(commands, BorderLayout.PAGE_END);
        window.setContentPane(content);
        listen();
        choose(action);
        window.pack();
        Rectangle beside = image.getWindow().getBounds();
        Rectangle screen = GUI.getMaxWindowBounds(image.getWindow());
        window.setLocation(Math.min(beside.x + beside.width, screen.x + screen.width - window.getWidth()), beside.y);
        window.setVisible(true);
    }

    private void listen() {
        ImageCanvas canvas = image.getCanvas();
        canvas.addMouseListener(this);
        window.setName(CorrectTracks.TITLE);
        window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                window.removeWindowListener(this);
                canvas.removeMouseListener(CorrectionPanel.this);
                forgetClicks();
                worker.shutdown();
                if (Toolbar.getToolId() == Toolbar.HAND) {
                    IJ.setTool(earlierTool);
                }
            }
        });
    }

    private void choose(Correction.Action mode) {
        action = mode;
        forgetClicks();
        IJ.setTool(Toolbar.HAND);
        message.setText(prompt(mode));
    }

    private void correct(Correction correction) {
        perform(() -> {
            String done = correction.applyTo(image);
            Recording recording = Recording.takeOver(CorrectTracks.TITLE + "...", true);
            recording.returnTo(image);
            recording.write(Correction.OPTIONS.format(correction));
            return done;
        });
    }

    /** Does work off the event thread, and shows the sentence that it returns or its failure. */
    private void perform(Supplier<String> work) {
        forgetClicks();
        Consumer<String> tell = text -> EventQueue.invokeLater(() -> message.setText(text + "\n" + prompt(action)));
        worker.execute(() -> {
            try {
                Failures.explain(() -> tell.accept(work.get()), tell);
            } catch (CancellationException escape) {
                tell.accept("Cancelled.");
            }
        });
    }

    private String prompt(Correction.Action mode) {
        return String.format(mode.prompt, noun);
    }

    private void forgetClicks() {
        if (!clicks.isEmpty() && image.getRoi() instanceof PointRoi) {
            image.deleteRoi();
        }
        clicks.clear();
    }

    private static <B extends AbstractButton> B wired(B button, Runnable pressed) {
        button.setName(button.getText());
        button.addActionListener(event -> pressed.run());
        return button;
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }
}
