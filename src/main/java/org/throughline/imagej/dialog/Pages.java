package org.throughline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.util.Map;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.ListSelectionModel;

/** Pages beside a list of their titles. A row of tabs would make the dialog so wide that it hid the preview. */
final class Pages {
    private Pages() {}

    static JComponent of(Map<String, JComponent> pages) {
        CardLayout cards = new CardLayout();
        JPanel shown = new JPanel(cards);
        pages.forEach((title, page) -> shown.add(page, title));
        JList<String> titles = new JList<>(pages.keySet().toArray(new String[0]));
        titles.setName("pages");
        titles.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        titles.setSelectedIndex(0);
        titles.addListSelectionListener(event -> cards.show(shown, titles.getSelectedValue()));
        int line = titles.getFontMetrics(titles.getFont()).getHeight();
        titles.setFixedCellHeight(line * 3 / 2);
        titles.setFixedCellWidth(titles.getPreferredSize().width + line);
        titles.setBorder(BorderFactory.createEtchedBorder());
        titles.setVisible(pages.size() > 1);
        JPanel panel = new JPanel(new BorderLayout(4, 0));
        panel.add(titles, BorderLayout.LINE_START);
        panel.add(shown);
        return panel;
    }
}
