package org.throughline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.ListCellRenderer;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;
import org.throughline.option.Option;
import org.throughline.option.ValueType;

/** The labelled widget of one option, holding its value as text. The widget is named after the option. */
final class Control {
    private static final int COLUMNS = 10;

    private final JLabel label;
    private final JComponent widget;
    private final Supplier<String> getter;
    private final Consumer<String> setter;

    private Optional<ThresholdSlider> slider = Optional.empty();

    private Control(Option<?, ?> option, JComponent widget, Supplier<String> getter, Consumer<String> setter) {
        this.label = new JLabel(OptionLabel.of(option));
        this.widget = widget;
        this.getter = getter;
        this.setter = setter;
        String tip = "<html><p width=320><b>" + option.macroKey() + "</b>: " + Help.describe(option);
        label.setLabelFor(widget);
        label.setToolTipText(tip);
        widget.setToolTipText(tip);
        widget.setName(option.name());
    }

    /** A widget that suits the option's values, and calls {@code changed} on every keystroke or click. */
    static Control of(Option<?, ?> option, Runnable changed) {
        ValueType<?> type = option.type();
        if (type.kind() == ValueType.Kind.FLAG) {
            JCheckBox box = new JCheckBox();
            box.addItemListener(event -> changed.run());
            return new Control(
                    option, box, () -> String.valueOf(box.isSelected()), text -> box.setSelected(text.equals("true")));
        }
        if (type.words().isEmpty()) {
            JTextField field = new JTextField(COLUMNS);
            onEdit(field, changed);
            return Threshold.named(option.name())
                    .map(threshold -> withSlider(field, option, threshold))
                    .orElseGet(() -> new Control(option, withBrowser(field, option), field::getText, field::setText));
        }
        JComboBox<String> list = new JComboBox<>(type.words().toArray(new String[0]));
        list.setFont(list.getFont().deriveFont(Font.PLAIN));
        list.setMaximumRowCount(type.words().size());
        if (type.kind() == ValueType.Kind.CHOICE) {
            explainChoices(list, option);
            list.addActionListener(event -> changed.run());
            return new Control(option, list, () -> (String) list.getSelectedItem(), list::setSelectedItem);
        }
        list.setEditable(true);
        JTextField editor = (JTextField) list.getEditor().getEditorComponent();
        onEdit(editor, changed);
        return new Control(option, list, editor::getText, text -> {
            list.setSelectedItem(text);
            editor.setText(text);
        });
    }

    private static Control withSlider(JTextField field, Option<?, ?> option, Threshold threshold) {
        ThresholdSlider slider = new ThresholdSlider(field, threshold.usualMaximum, threshold.decimals);
        onEdit(field, slider::followField);
        Control control = new Control(option, slider.panel, field::getText, field::setText);
        control.slider = Optional.of(slider);
        return control;
    }

    private static void explainChoices(JComboBox<String> list, Option<?, ?> option) {
        ListCellRenderer<? super String> plain = list.getRenderer();
        list.setRenderer((items, choice, index, selected, focused) -> plain.getListCellRendererComponent(
                items,
                OptionLabel.meaning(option.name(), choice)
                        .map(meaning -> choice + ": " + meaning)
                        .orElse(choice),
                index,
                selected,
                focused));
    }

    void setEnabled(boolean enabled) {
        label.setEnabled(enabled);
        widget.setEnabled(enabled);
    }

    void setVisible(boolean visible) {
        label.setVisible(visible);
        widget.setVisible(visible);
    }

    void setLabel(String text) {
        label.setText(text);
    }

    void setMaximum(double maximum) {
        slider.ifPresent(shown -> shown.setMaximum(maximum));
    }

    String text() {
        return getter.get();
    }

    void setText(String text) {
        setter.accept(text);
    }

    /** Appends a row to a panel with a grid bag layout. */
    void addTo(JPanel panel) {
        GridBagConstraints cell = new GridBagConstraints();
        cell.insets = new Insets(2, 4, 2, 4);
        cell.anchor = GridBagConstraints.LINE_END;
        panel.add(label, cell);
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.weightx = 1;
        // Rows of one height, whatever their widgets.
        cell.ipady = Math.max(
                0, new JComboBox<>(new String[] {"auto"}).getPreferredSize().height - widget.getPreferredSize().height);
        cell.gridwidth = GridBagConstraints.REMAINDER;
        panel.add(widget, cell);
    }

    /** The field, with a button if it takes a path. */
    private static JComponent withBrowser(JTextField field, Option<?, ?> option) {
        boolean folder = OptionLabel.takesFolder(option);
        if (!folder && !OptionLabel.takesFile(option)) {
            return field;
        }
        JButton browse = new JButton("Browse...");
        browse.setMargin(new Insets(0, 4, 0, 4));
        browse.addActionListener(event -> {
            JFileChooser chooser = new JFileChooser(field.getText());
            chooser.setFileSelectionMode(folder ? JFileChooser.DIRECTORIES_ONLY : JFileChooser.FILES_ONLY);
            // On macOS, only a dialog for saving lets one type a new name.
            boolean saving = !folder && option.name().equals("output");
            int answer = saving ? chooser.showSaveDialog(field) : chooser.showDialog(field, "Choose");
            if (answer == JFileChooser.APPROVE_OPTION) {
                field.setText(chooser.getSelectedFile().getPath());
            }
        });
        JPanel panel = new JPanel(new BorderLayout(4, 0));
        panel.add(field);
        panel.add(browse, BorderLayout.LINE_END);
        return panel;
    }

    private static void onEdit(JTextComponent field, Runnable changed) {
        field.getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {
                changed.run();
            }
        });
    }
}
