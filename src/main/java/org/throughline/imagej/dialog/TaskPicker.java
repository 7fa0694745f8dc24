package org.throughline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.GridBagConstraints;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.ButtonGroup;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;

/** A button with a picture for each task, and a hint on the chosen one. */
final class TaskPicker {
    private final JPanel panel = new JPanel(new BorderLayout(0, 4));
    private final Map<Task, JToggleButton> buttons = new EnumMap<>(Task.class);
    private final JTextArea hint = new JTextArea(2, 0);
    private Task shown;

    TaskPicker(Consumer<Task> chosen) {
        JPanel grid = new JPanel(new GridLayout(2, 0, 4, 4));
        ButtonGroup group = new ButtonGroup();
        for (Task task : Task.values()) {
            JToggleButton button = new JToggleButton(task.title, new TaskIcon(task, false));
            button.setSelectedIcon(new TaskIcon(task, true));
            button.setName(task.title);
            button.setToolTipText(task.hint);
            button.setMargin(new Insets(4, 2, 2, 2));
            button.setHorizontalTextPosition(SwingConstants.CENTER);
            button.setVerticalTextPosition(SwingConstants.BOTTOM);
            button.addActionListener(event -> {
                if (task != shown) {
                    chosen.accept(task);
                }
            });
            group.add(button);
            grid.add(button);
            buttons.put(task, button);
        }
        hint.setEditable(false);
        hint.setFocusable(false);
        hint.setOpaque(false);
        // Measured before it wraps, or the text would decide the window's size.
        hint.setPreferredSize(hint.getPreferredSize());
        hint.setLineWrap(true);
        hint.setWrapStyleWord(true);
        panel.add(new JLabel("What are you tracing?"), BorderLayout.PAGE_START);
        panel.add(grid);
        panel.add(hint, BorderLayout.PAGE_END);
    }

    void show(Task task) {
        shown = task;
        buttons.get(task).setSelected(true);
        hint.setText(task.hint);
    }

    /** Appends a row to a panel with a grid bag layout. */
    void addTo(JPanel rows) {
        GridBagConstraints cell = new GridBagConstraints();
        cell.insets = new Insets(rows.getComponentCount() == 0 ? 0 : 10, 4, 4, 4);
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.gridwidth = GridBagConstraints.REMAINDER;
        rows.add(panel, cell);
    }
}
