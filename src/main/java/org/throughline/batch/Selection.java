package org.throughline.batch;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.throughline.option.InvalidOptionException;

/** Reads the ROI that a batch uses as every image's selection. */
final class Selection {
    private static final int MOST_BYTES = 16 << 20;

    private Selection() {}

    /** The ROI in ImageJ's encoding. Throws {@link InvalidOptionException} unless the file holds exactly one. */
    static byte[] read(Path file) {
        try (InputStream input = Files.newInputStream(file)) {
            boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".zip");
            byte[] bytes = zipped ? onlyRoi(new ZipInputStream(input)) : readAll(input);
            if (decode(bytes) == null) {
                throw new IOException("This is not an ImageJ ROI, or it is damaged.");
            }
            return bytes;
        } catch (IOException unreadable) {
            throw new InvalidOptionException("ROI file " + file + ": " + Faults.describe(unreadable));
        }
    }

    /** A new ROI, or null for other bytes. */
    static Roi decode(byte[] bytes) {
        try {
            return new RoiDecoder(bytes, "").getRoi();
        } catch (IOException | RuntimeException damaged) {
            return null;
        }
    }

    private static byte[] onlyRoi(ZipInputStream zip) throws IOException {
        byte[] roi = new byte[0];
        int count = 0;
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().matches("(.*/)?[^./][^/]*\\.roi")) {
                roi = readAll(zip);
                count++;
            }
        }
        if (count > 1) {
            throw new IOException("It holds " + count + " ROIs, but an image has one selection. "
                    + "Join them with More > OR (Combine) in the ROI Manager.");
        }
        return roi;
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
