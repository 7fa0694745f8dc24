package org.throughline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;

/** A slider that types into a field. The field holds the value, so any number can be given exactly. */
final class ThresholdSlider {
    private static final int STEPS = 100;

    /** Downwards, so that the far end still keeps the best curve. */
    private static final MathContext DIGITS = new MathContext(2, RoundingMode.DOWN);

    final JPanel panel = new JPanel(new BorderLayout(4, 0));

    private final JSlider slider = new JSlider(0, STEPS, 0);
    private final JTextField field;
    private final int decimals;
    private double maximum;
    private boolean updating;

    ThresholdSlider(JTextField field, double maximum, int decimals) {
        this.field = field;
        this.maximum = maximum;
        this.decimals = decimals;
        field.setColumns(4);
        slider.setPreferredSize(new Dimension(STEPS, slider.getPreferredSize().height));
        slider.addChangeListener(event -> exclusively(() -> field.setText(valueAt(slider.getValue()))));
        panel.add(slider);
        panel.add(field, BorderLayout.LINE_END);
    }

    /** Rescales the slider, and leaves the value as it is. */
    void setMaximum(double maximum) {
        this.maximum = maximum;
        followField();
    }

    void followField() {
        exclusively(() -> {
            try {
                slider.setValue((int) Math.round(STEPS * Math.sqrt(Double.parseDouble(field.getText()) / maximum)));
            } catch (NumberFormatException unfinished) {
                slider.setValue(0);
            }
        });
    }

    /** The scale is quadratic, because most of what people drop is near its low end. */
    private String valueAt(int step) {
        return BigDecimal.valueOf(maximum * step * step / (STEPS * STEPS))
                .round(DIGITS)
                .setScale(decimals, RoundingMode.DOWN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Keeps slider and field from answering each other. */
    private void exclusively(Runnable update) {
        if (!updating) {
            updating = true;
            update.run();
            updating = false;
        }
    }
}
