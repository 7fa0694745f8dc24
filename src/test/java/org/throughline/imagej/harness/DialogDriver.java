package org.throughline.imagej.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Dialog;
import java.awt.Window;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JProgressBar;
import javax.swing.JSlider;
import javax.swing.text.JTextComponent;

/** Fills in and reads one of the plugin's dialogs, whose widgets are named after their options and labels. */
public record DialogDriver(Window window) {
    /** Opens the dialog from the menu. */
    public static DialogDriver open(String title) {
        Desktop.chooseMenu(title + "...");
        return new DialogDriver(Desktop.awaitWindow(title));
    }

    /** Types into a field, or picks from a list. */
    public DialogDriver set(String option, String text) {
        Desktop.onEventThread(() -> {
            if (widget(option) instanceof JComboBox<?> list && !list.isEditable()) {
                list.setSelectedItem(text);
            } else {
                field(option).setText(text);
            }
        });
        return this;
    }

    /** Moves a slider to a percentage of its way, and gives the message that stands before any other event. */
    public String slide(String option, int percent) {
        return Desktop.read(() -> {
            first(widget(option), JSlider.class).setValue(percent);
            return field("message").getText();
        });
    }

    /** The preview's progress. Call it on the event thread. */
    public int percentDone() {
        return ((JProgressBar) widget("progress")).getValue();
    }

    /** A list that grows by every message, however briefly it shows. */
    public List<String> messagesFromNowOn() {
        List<String> messages = new CopyOnWriteArrayList<>();
        Desktop.onEventThread(() -> field("message")
                .getDocument()
                .addUndoableEditListener(edit -> messages.add(field("message").getText())));
        return messages;
    }

    public String get(String option) {
        return Desktop.read(() -> widget(option) instanceof JComboBox<?> list && !list.isEditable()
                ? (String) list.getSelectedItem()
                : field(option).getText());
    }

    /** Presses a button or toggles a check box. */
    public DialogDriver click(String name) {
        assertThat(isEnabled(name)).as(name + " is enabled").isTrue();
        Desktop.onEventThread(() -> ((AbstractButton) widget(name)).doClick(0));
        return this;
    }

    public boolean isEnabled(String name) {
        return Desktop.read(() -> widget(name).isEnabled());
    }

    public boolean isSelected(String name) {
        return Desktop.read(() -> ((AbstractButton) widget(name)).isSelected());
    }

    /** The names of the widgets that the user sees. */
    public List<String> inView() {
        return Desktop.read(() -> Desktop.descendants(window)
                .filter(Component::isShowing)
                .map(Component::getName)
                .toList());
    }

    /** Waits until the message under the settings holds a text. */
    public DialogDriver awaitMessage(String text) {
        Desktop.await("the message " + text, () -> field("message").getText().contains(text));
        return this;
    }

    /** Presses OK or Cancel, and waits for the command to end. */
    public void finish(String button) {
        String command = ((Dialog) window).getTitle() + "...";
        click(button);
        Desktop.awaitEnd(command);
    }

    private JTextComponent field(String name) {
        return first(widget(name), JTextComponent.class);
    }

    private Component widget(String name) {
        return Desktop.descendants(window)
                .filter(component -> name.equals(component.getName()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("The dialog has no " + name));
    }

    private static <T> T first(Component parent, Class<T> type) {
        return type.cast(
                Desktop.descendants(parent).filter(type::isInstance).findFirst().orElseThrow());
    }
}
