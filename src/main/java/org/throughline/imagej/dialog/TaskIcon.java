package org.throughline.imagej.dialog;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.RenderingHints;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Path2D;
import javax.swing.Icon;

/** A sketch of the kind of image that a task is for. It is drawn, so that it is sharp on every screen. */
final class TaskIcon implements Icon {
    private static final int WIDTH = 64;
    private static final int HEIGHT = 36;
    private static final Color GROUND = new Color(0x30, 0x34, 0x38);
    private static final Color MIDDLE = new Color(0x80, 0x84, 0x88);
    private static final Color FIGURE = new Color(0xE8, 0xE8, 0xE8);

    private final Task task;
    private final boolean chosen;

    TaskIcon(Task task, boolean chosen) {
        this.chosen = chosen;
        this.task = task;
    }

    @Override
    public int getIconWidth() {
        return WIDTH;
    }

    @Override
    public int getIconHeight() {
        return HEIGHT;
    }

    @Override
    public void paintIcon(Component button, Graphics graphics, int x, int y) {
        Graphics2D pen = (Graphics2D) graphics.create(x, y, WIDTH, HEIGHT);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(GROUND);
        pen.fillRect(0, 0, WIDTH, HEIGHT);
        pen.setColor(chosen ? Preview.COLOUR : FIGURE);
        pen.setStroke(new BasicStroke(task.findsMany() ? 1.3f : 2));
        sketch(pen);
        pen.dispose();
    }

    private void sketch(Graphics2D pen) {
        switch (task) {
            case EDGE:
                pen.fill(belowWave(18));
                break;
            case TRACKS:
                pen.drawPolyline(new int[] {4, 18, 18, 36}, new int[] {0, 12, 20, 36}, 4);
                pen.drawPolyline(new int[] {42, 28, 8}, new int[] {2, 16, 32}, 3);
                pen.drawPolyline(new int[] {30, 54, 44}, new int[] {2, 22, 34}, 3);
                pen.drawLine(60, 0, 59, 28);
                break;
            case FRONT:
                pen.fill(new Polygon(
                        new int[] {10, 18, 46, 18, 56, 34, 44, 10}, new int[] {0, 0, 11, 13, 27, 29, 36, 36}, 8));
                break;
            case FILAMENTS:
                pen.draw(new CubicCurve2D.Float(3, 30, 70, 20, 14, -22, 30, 34));
                pen.draw(new CubicCurve2D.Float(4, 6, 24, 26, 44, 34, 61, 20));
                pen.draw(new CubicCurve2D.Float(44, 34, 54, 22, 42, 12, 58, 3));
                break;
            case LAYERS:
                pen.fill(belowWave(9));
                pen.setColor(MIDDLE);
                pen.fill(belowWave(17));
                pen.setColor(GROUND);
                pen.fill(belowWave(27));
                break;
            case OUTLINE:
                pen.rotate(-0.3, WIDTH / 2.0, HEIGHT / 2.0);
                pen.drawOval(13, 6, 38, 24);
                break;
            case PAGE:
                pen.fill(new Polygon(new int[] {22, 44, 47, 17}, new int[] {3, 5, 33, 31}, 4));
                pen.setColor(MIDDLE);
                for (int row = 11; row < 28; row += 6) {
                    pen.drawLine(25, row, 39, row + 1);
                }
                break;
            default:
                pen.draw(wave(18));
        }
    }

    private static Path2D wave(int row) {
        Path2D wave = new Path2D.Float();
        wave.moveTo(0, row + 2);
        wave.curveTo(WIDTH / 3.0, row - 16, WIDTH * 2 / 3.0, row + 16, WIDTH, row - 4);
        return wave;
    }

    private static Path2D belowWave(int row) {
        Path2D area = wave(row);
        area.lineTo(WIDTH, HEIGHT);
        area.lineTo(0, HEIGHT);
        return area;
    }
}
