package org.throughline.workflow.io;

import ij.plugin.DICOM;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** The kinds of image file, told apart by their first bytes, since extensions lie. */
public enum ImageFormat {
    DICOM(".{128}DICM"),
    TIFF("II[*+]\\x00|MM\\x00[*+]"),
    PNG("\\x89PNG"),
    JPEG("\\xFF\\xD8\\xFF"),
    GIF("GIF8[79]a"),
    BMP("BM.{4}\\x00{4}"),
    NETPBM("P[2356]\\s"),
    FITS("SIMPLE  ="),
    OTHER("");

    private static final int SIGNATURE_BYTES = 132;
    // Also formats that need Bio-Formats: failing on them is better than passing over them in silence.
    private static final Pattern IMAGE_NAME = Pattern.compile(
            ".*\\.(tiff?|tf[28]|btf|stk|png|jpe?g|gif|bmp|p[bgp]m|fits?|fts|dcm|dicom"
                    + "|avi|czi|dm[34]|dv|heic|ims|jp2|lif|lsm|mrc|nd2|nii|oi[bfr]|svs|vsi|webp|zvi)",
            Pattern.DOTALL);

    private final Pattern signature;

    ImageFormat(String signature) {
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    /** Whether a file in a folder is meant as an image: by its extension, or as DICOM, which often has none. */
    static boolean isImage(Path file) {
        try {
            String name = lowerCaseName(file);
            return IMAGE_NAME.matcher(name).matches() || of(file) == DICOM && !name.equals("dicomdir");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Whether a file is NRRD or ICS. Calendars end in .ics too, so that one is told by its first line. */
    public static boolean isImageForBioFormats(Path file) {
        String name = lowerCaseName(file);
        try {
            return name.endsWith(".nrrd")
                    || name.endsWith(".nhdr")
                    || name.endsWith(".ics") && start(file).contains("ics_version");
        } catch (IOException unreadable) {
            // So that it is reported.
            return true;
        }
    }

    public static ImageFormat of(Path file) throws IOException {
        String text = start(file);
        for (ImageFormat format : values()) {
            if (format != OTHER && format.signature.matcher(text).lookingAt()) {
                return format;
            }
        }
        // Old DICOM files lack the signature.
        return lowerCaseName(file).endsWith(".dcm") ? DICOM : OTHER;
    }

    private static String start(Path file) throws IOException {
        byte[] start = new byte[SIGNATURE_BYTES];
        int length;
        try (InputStream input = Files.newInputStream(file)) {
            length = input.read(start);
        }
        if (length <= 0) {
            throw new IOException("The file is empty.");
        }
        return new String(start, 0, length, StandardCharsets.ISO_8859_1);
    }

    private static String lowerCaseName(Path file) {
        return file.getFileName().toString().toLowerCase(Locale.ROOT);
    }
}
