package org.throughline.workflow.batch.input;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.throughline.job.Faults;
import org.throughline.option.InvalidOptionException;

/** Reads ROI files, such as the one that a batch uses as every image's selection. */
public final class RoiFiles {
    private static final int MOST_BYTES = 16 << 20;

    private RoiFiles() {}

    /** The ROI in ImageJ's encoding. Throws {@link InvalidOptionException} unless the file holds exactly one. */
    public static byte[] read(Path file) {
        List<byte[]> rois = encoded(file);
        if (rois.size() > 1) {
            throw new InvalidOptionException("ROI file " + file + ": It holds " + rois.size()
                    + " ROIs, but an image has one selection. Join them with More > OR (Combine) in the ROI Manager.");
        }
        return rois.get(0);
    }

    /** Every ROI of a .roi file or a zip. Throws {@link InvalidOptionException} if there is none, or one is damaged. */
    public static List<Roi> allIn(Path file) {
        return encoded(file).stream().map(RoiFiles::decode).collect(Collectors.toList());
    }

    /** A new ROI, or null for other bytes. */
    public static Roi decode(byte[] bytes) {
        try {
            return new RoiDecoder(bytes, "").getRoi();
        } catch (IOException | RuntimeException damaged) {
            return null;
        }
    }

    private static List<byte[]> encoded(Path file) {
        try (InputStream input = Files.newInputStream(file)) {
            boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".zip");
            List<byte[]> rois = zipped ? unzip(new ZipInputStream(input)) : Collections.singletonList(readAll(input));
            if (rois.isEmpty() || rois.stream().anyMatch(bytes -> decode(bytes) == null)) {
                throw new IOException("This is not an ImageJ ROI, or it is damaged.");
            }
            return rois;
        } catch (IOException unreadable) {
            throw new InvalidOptionException("ROI file " + file + ": " + Faults.describe(unreadable));
        }
    }

    private static List<byte[]> unzip(ZipInputStream zip) throws IOException {
        List<byte[]> rois = new ArrayList<>();
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().matches("(.*/)?[^./][^/]*\\.roi")) {
                rois.add(readAll(zip));
            }
        }
        return rois;
    }

    private static byte[] readAll(InputStream input) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        for (int count = input.read(buffer); count >= 0 && bytes.size() < MOST_BYTES; count = input.read(buffer)) {
            bytes.write(buffer, 0, count);
        }
        return bytes.toByteArray();
    }
}
