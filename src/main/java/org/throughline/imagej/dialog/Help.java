package org.throughline.imagej.dialog;

import java.awt.Dimension;
import java.awt.Window;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.WindowConstants;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;

/** The help window, which needs no network. */
final class Help {
    private Help() {}

    /** Opens beside a dialog, and closes with it. */
    static <S> void show(Window owner, String introduction, OptionTable<S> table) {
        StringBuilder page = new StringBuilder("<html><body style='margin:8px'>").append(introduction);
        OptionGroup.sections(table, option -> true).forEach((title, options) -> {
            page.append("<h3>").append(title).append("</h3><dl>");
            options.forEach(option -> page.append("<dt><b>" + OptionLabel.of(option) + "</b>, in macros "
                    + option.macroKey() + "<dd>" + describe(option)));
            page.append("</dl>");
        });
        JEditorPane text = new JEditorPane("text/html", page.toString());
        text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
        text.setEditable(false);
        text.setCaretPosition(0);
        JScrollPane scrolling = new JScrollPane(text);
        scrolling.setPreferredSize(new Dimension(560, 520));
        JDialog window = new JDialog(owner, "Throughline Help");
        window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        window.add(scrolling);
        window.pack();
        window.setLocationRelativeTo(null);
        window.setVisible(true);
    }

    /** An option's purpose and values, in HTML. */
    static String describe(Option<?, ?> option) {
        return escape(option.help()) + " <i>Takes " + escape(option.type().description()) + ".</i>";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
