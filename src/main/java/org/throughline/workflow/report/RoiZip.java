package org.throughline.workflow.report;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes named ROIs as the zip that the ROI Manager opens. */
public final class RoiZip {
    private RoiZip() {}

    /** A whole zip. */
    public static byte[] of(List<Roi> rois) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Roi roi : rois) {
                add(roi, zip);
            }
        }
        return bytes.toByteArray();
    }

    /** One entry. */
    public static void add(Roi roi, ZipOutputStream zip) throws IOException {
        ZipEntry entry = new ZipEntry(roi.getName() + ".roi");
        // A fixed local time, which is what a zip stores, gives the same bytes in every run and time zone.
        entry.setTime(new GregorianCalendar(2000, 0, 1, 12, 0).getTimeInMillis());
        zip.putNextEntry(entry);
        new RoiEncoder(zip).write(roi);
    }
}
