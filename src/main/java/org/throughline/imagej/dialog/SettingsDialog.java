package org.throughline.imagej.dialog;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.Frame;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Failures;

/**
 * A window that asks for settings and leaves the rest of ImageJ usable. It lives on the event thread.
 *
 * @param <S> the settings
 */
final class SettingsDialog<S> {
    private static final Color PROBLEM = new Color(0xD0, 0x30, 0x20);

    private final JDialog window;
    private final Form<S> form;
    private final Consumer<S> validator;
    private final String purpose;
    private final JPanel extras = new JPanel(new BorderLayout());
    private final JPanel more = new JPanel(new BorderLayout(0, 4));
    private final JTextArea message = new JTextArea(3, 1);
    private final JButton ok = button("OK", this::accept);
    private final CompletableFuture<Optional<S>> answer = new CompletableFuture<>();
    private Consumer<Optional<S>> listener = settings -> {};
    private Runnable cleanUp = () -> {};
    private List<String> hiddenChanges = Collections.emptyList();
    private Runnable redisplay = () -> {};
    private int fittedHeight;

    SettingsDialog(OptionDialog<S> described) {
        OptionLine<S> options = described.options;
        this.window = new JDialog((Frame) null, described.title);
        this.form = new Form<>(options, described.main, this::changed);
        this.validator = described.validator;
        this.purpose = described.purpose();
        layOut(
                button("Help", () -> Help.show(window, described.help, options.table())),
                button("Reset", () -> form.show(options.defaults())));
        window.getRootPane().setDefaultButton(ok);
        window.getRootPane()
                .registerKeyboardAction(
                        event -> cancel(),
                        KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
                        JComponent.WHEN_IN_FOCUSED_WINDOW);
        window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                cancel();
            }
        });
    }

    /**
     * Builds a dialog on the event thread, and waits for the user.
     *
     * @param beside the window not to cover, or null
     * @throws CancellationException if the user cancels
     */
    static <S> S ask(Supplier<SettingsDialog<S>> builder, S initial, Window beside) {
        // The event thread can only wait inside a modal dialog.
        boolean modal = EventQueue.isDispatchThread();
        Executor eventThread = modal ? Runnable::run : EventQueue::invokeLater;
        SettingsDialog<S> dialog =
                CompletableFuture.supplyAsync(builder, eventThread).join();
        try {
            CompletableFuture.runAsync(() -> dialog.open(initial, beside, modal), eventThread)
                    .join();
            return dialog.answer.join().orElseThrow(CancellationException::new);
        } finally {
            // The waiting macro may have been stopped.
            eventThread.execute(dialog::cancel);
        }
    }

    /**
     * Puts controls under the main settings, and others under those of More. The listener hears every change, and empty
     * while a value is bad.
     */
    void attach(JComponent controls, JComponent moreControls, Consumer<Optional<S>> changes, Runnable onClose) {
        extras.add(controls);
        message.setRows(5);
        more.add(moreControls, BorderLayout.PAGE_END);
        listener = changes;
        cleanUp = onClose;
    }

    void show(S settings) {
        form.show(settings);
    }

    void setMaximum(Threshold threshold, double maximum) {
        form.setMaximum(threshold, maximum);
    }

    void say(String text) {
        say(text, "");
    }

    /** The details are in the method's terms, and show only while More is open. */
    void say(String text, String details) {
        redisplay = () -> say(text, details);
        int count = hiddenChanges.size();
        String changes = more.isVisible()
                ? "Changed under More: " + String.join(", ", hiddenChanges) + "."
                : count + (count == 1 ? " setting under More is" : " settings under More are") + " changed.";
        display(
                Stream.of(text.isEmpty() ? purpose : text, more.isVisible() ? details : "", count == 0 ? "" : changes)
                        .filter(line -> !line.isEmpty())
                        .collect(Collectors.joining("\n")),
                UIManager.getColor("Label.foreground"));
    }

    void complain(String text) {
        redisplay = () -> {};
        display(text, PROBLEM);
    }

    void cancel() {
        close(Optional.empty());
    }

    static JButton button(String label, Runnable action) {
        JButton button = new JButton(label);
        button.setName(label);
        button.addActionListener(event -> action.run());
        return button;
    }

    private void open(S initial, Window beside, boolean modal) {
        form.show(initial);
        window.setModal(modal);
        if (IJ.getInstance() != null) {
            window.setIconImage(IJ.getInstance().getIconImage());
        }
        window.pack();
        window.setLocationRelativeTo(null);
        if (beside != null) {
            Rectangle screen = GUI.getMaxWindowBounds(beside.getLocation());
            int right = beside.getX() + beside.getWidth();
            boolean roomOnRight = screen.getMaxX() - right >= Math.min(window.getWidth(), beside.getX() - screen.x);
            window.setLocation(
                    roomOnRight ? right : Math.max(screen.x, beside.getX() - window.getWidth()), beside.getY());
        }
        keepOnScreen();
        WindowManager.addWindow(window);
        window.setVisible(true);
    }

    private void changed() {
        ok.setEnabled(false);
        Failures.explain(
                () -> {
                    S settings = form.read();
                    fitRows();
                    validator.accept(settings);
                    hiddenChanges = form.hiddenChanges(settings);
                    ok.setEnabled(true);
                    say("");
                    listener.accept(Optional.of(settings));
                },
                problem -> {
                    listener.accept(Optional.empty());
                    complain(problem);
                });
    }

    /** A task may bring rows of its own. A size that the user chose stays until then. */
    private void fitRows() {
        int wanted = window.getContentPane().getPreferredSize().height;
        if (wanted != fittedHeight && window.isShowing()) {
            window.pack();
            keepOnScreen();
        }
        fittedHeight = wanted;
    }

    private void accept() {
        close(Optional.of(form.read()));
    }

    private void close(Optional<S> settings) {
        if (!answer.isDone()) {
            cleanUp.run();
            WindowManager.removeWindow(window);
            window.dispose();
            answer.complete(settings);
        }
    }

    private void display(String text, Color colour) {
        message.setForeground(colour);
        message.setText(text);
        message.setCaretPosition(0);
    }

    private void layOut(JButton help, JButton reset) {
        Map<String, JComponent> pages = form.pages();
        more.add(Pages.of(pages));
        more.setVisible(false);
        JButton toggle = new JButton("More »");
        toggle.setName("More");
        toggle.setVisible(!pages.isEmpty());
        toggle.addActionListener(event -> {
            more.setVisible(!more.isVisible());
            toggle.setText(more.isVisible() ? "« Less" : "More »");
            redisplay.run();
            window.pack();
            keepOnScreen();
        });
        JPanel first = new JPanel(new BorderLayout(0, 4));
        first.add(form.mainPanel(), BorderLayout.PAGE_START);
        first.add(extras);

        JPanel buttons = new JPanel(new BorderLayout(8, 0));
        buttons.add(row(help, reset, toggle), BorderLayout.LINE_START);
        buttons.add(row(ok, button("Cancel", this::cancel)), BorderLayout.LINE_END);
        JPanel bottom = new JPanel(new BorderLayout(0, 8));
        bottom.add(messageArea());
        bottom.add(buttons, BorderLayout.PAGE_END);

        JPanel content = new JPanel(new BorderLayout(8, 8));
        content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
        content.add(first);
        content.add(more, BorderLayout.LINE_END);
        content.add(bottom, BorderLayout.PAGE_END);
        window.setContentPane(content);
    }

    private JComponent messageArea() {
        message.setName("message");
        message.setEditable(false);
        message.setLineWrap(true);
        message.setWrapStyleWord(true);
        message.setBackground(UIManager.getColor("Panel.background"));
        message.setMargin(new Insets(3, 5, 3, 5));
        return new JScrollPane(message);
    }

    private static JPanel row(JButton... buttons) {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEADING, 3, 0));
        for (JButton button : buttons) {
            row.add(button);
        }
        return row;
    }

    private void keepOnScreen() {
        Rectangle screen = GUI.getMaxWindowBounds(window.getLocation());
        window.setLocation(
                Math.max(screen.x, Math.min(window.getX(), screen.x + screen.width - window.getWidth())),
                Math.max(screen.y, Math.min(window.getY(), screen.y + screen.height - window.getHeight())));
    }
}
