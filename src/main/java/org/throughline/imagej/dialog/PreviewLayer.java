package org.throughline.imagej.dialog;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Temporary ROIs on top of an image's overlay. What the user had there, or adds meanwhile, stays. */
final class PreviewLayer {
    private final ImagePlus image;
    private final Set<Roi> shown = Collections.newSetFromMap(new IdentityHashMap<>());
    private Overlay host;
    private boolean created;
    private boolean wasHidden;

    PreviewLayer(ImagePlus image) {
        this.image = image;
    }

    void show(List<Roi> rois) {
        clear();
        created = image.getOverlay() == null;
        wasHidden = image.getHideOverlay();
        host = created ? new Overlay() : image.getOverlay();
        if (created) {
            // Or a click on the preview would select it instead of pinning the curve.
            host.selectable(false);
        }
        rois.forEach(host::add);
        shown.addAll(rois);
        image.setOverlay(host);
        image.setHideOverlay(false);
    }

    void clear() {
        if (host == null) {
            return;
        }
        // By index, because ROIs are equal when their bounds and lengths are.
        for (int i = host.size() - 1; i >= 0; i--) {
            if (shown.contains(host.get(i))) {
                host.remove(i);
            }
        }
        if (created) {
            host.selectable(true);
        }
        if (image.getOverlay() == host) {
            image.setOverlay(created && host.size() == 0 ? null : host);
            image.setHideOverlay(wasHidden);
        }
        shown.clear();
        host = null;
    }
}
