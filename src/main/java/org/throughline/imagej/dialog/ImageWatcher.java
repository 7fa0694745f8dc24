package org.throughline.imagej.dialog;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.EventQueue;
import java.util.Arrays;
import javax.swing.Timer;

/** Tells the event thread when an image's pixels, slice or selection change, or when it closes. */
final class ImageWatcher implements ImageListener {
    private static final int POLL_MILLISECONDS = 30;

    private final ImagePlus image;
    private final Runnable changed;
    private final Runnable closed;
    // ImageJ announces only some edits of a selection, so it is polled.
    private final Timer timer = new Timer(POLL_MILLISECONDS, event -> poll());
    private volatile boolean updated;
    private int selection;

    ImageWatcher(ImagePlus image, Runnable changed, Runnable closed) {
        this.image = image;
        this.changed = changed;
        this.closed = closed;
        this.selection = fingerprint(image.getRoi());
    }

    void start() {
        ImagePlus.addImageListener(this);
        timer.start();
    }

    void stop() {
        timer.stop();
        ImagePlus.removeImageListener(this);
    }

    @Override
    public void imageOpened(ImagePlus opened) {}

    @Override
    public void imageUpdated(ImagePlus which) {
        if (which == image) {
            updated = true;
        }
    }

    @Override
    public void imageClosed(ImagePlus which) {
        if (which == image) {
            EventQueue.invokeLater(closed);
        }
    }

    private void poll() {
        int now = fingerprint(image.getRoi());
        if (updated || now != selection) {
            updated = false;
            selection = now;
            changed.run();
        }
    }

    private static int fingerprint(Roi roi) {
        if (roi == null) {
            return 0;
        }
        // The outline of a composite area is costly, and can only change by moving or by becoming another ROI.
        FloatPolygon points = roi instanceof PolygonRoi || roi.isLine() ? roi.getFloatPolygon() : new FloatPolygon();
        return Arrays.deepHashCode(new Object[] {
            System.identityHashCode(roi),
            roi.getState(),
            roi.getFloatBounds(),
            points.npoints,
            points.xpoints,
            points.ypoints
        });
    }
}
