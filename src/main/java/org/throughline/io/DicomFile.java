package org.throughline.io;

import ij.ImagePlus;
import ij.Prefs;
import ij.measure.Calibration;
import ij.plugin.DICOM;
import ij.process.ImageProcessor;
import ij.util.Tools;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads uncompressed DICOM with ImageJ's reader, after checking for what that would misread. */
final class DicomFile {
    private static final String TRANSFER_SYNTAX = "0002,0010";
    private static final String SAMPLES = "0028,0002";
    private static final String PHOTOMETRIC = "0028,0004";
    private static final String FRAMES = "0028,0008";
    private static final String ROWS = "0028,0010";
    private static final String COLUMNS = "0028,0011";
    private static final String BITS = "0028,0100";
    private static final String SIGNED = "0028,0103";
    private static final String INTERCEPT = "0028,1052";
    private static final String SLOPE = "0028,1053";
    private static final String PIXEL_DATA = "7FE0,00(?:08|10)";

    private final Path file;
    private final String header;

    DicomFile(Path file) {
        this.file = file.toAbsolutePath();
        header = String.valueOf(new DICOM().getInfo(this.file.toString()));
    }

    OpenImage open(SizeLimit limit) throws IOException {
        String syntax = text(TRANSFER_SYNTAX);
        if (!syntax.matches("(1\\.2\\.840\\.10008\\.1\\.2(\\.[12])?)?")) {
            throw new UnsupportedImageException("This DICOM file is compressed (transfer syntax " + syntax
                    + "); gdcmconv --raw writes an uncompressed copy.");
        }
        int width = (int) number(COLUMNS, 0);
        int height = (int) number(ROWS, 0);
        int bits = (int) number(BITS, 16);
        long bytes = (long) (Math.max(1, number(FRAMES, 1)) * width * height * number(SAMPLES, 1) * bits / 8);
        if (bytes == 0 || !(number(PIXEL_DATA, Double.NaN) + bytes <= Files.size(file))) {
            throw new EOFException();
        }
        String colours = text(PHOTOMETRIC);
        boolean grey = colours.matches("(MONOCHROME[12])?") && (bits == 16 || bits == 32);
        boolean eightBit = colours.matches("(MONOCHROME[12]|RGB|PALETTE COLOR)?") && bits == 8;
        if (!grey && !(eightBit && number(SIGNED, 0) == 0)) {
            throw new UnsupportedImageException(
                    "ImageJ cannot read this kind of DICOM pixel (" + bits + " bits, " + colours + ").");
        }
        limit.check(width, height, bytes);
        ImagePlus image = readStoredValues();
        rescale(image, number(SLOPE, 1), number(INTERCEPT, 0));
        return new OpenImage(image);
    }

    /** ImageJ would rescale by menu commands, which do not exist without a screen. */
    private ImagePlus readStoredValues() throws IOException {
        DICOM image = new DICOM();
        synchronized (DicomFile.class) {
            boolean ignoreSlope = Prefs.ignoreRescaleSlope;
            boolean asFloat = Prefs.openDicomsAsFloat;
            Prefs.ignoreRescaleSlope = true;
            Prefs.openDicomsAsFloat = false;
            try {
                image.open(file.toString());
            } finally {
                Prefs.ignoreRescaleSlope = ignoreSlope;
                Prefs.openDicomsAsFloat = asFloat;
            }
        }
        if (image.getWidth() == 0) {
            throw new EOFException();
        }
        return image;
    }

    private void rescale(ImagePlus image, double slope, double intercept) {
        if (slope == 1 && intercept == 0) {
            return;
        }
        if (image.getBitDepth() == 32) {
            image.getLocalCalibration().disableDensityCalibration();
            for (int n = 1; n <= image.getStackSize(); n++) {
                ImageProcessor plane = image.getStack().getProcessor(n);
                plane.multiply(slope);
                plane.add(intercept);
            }
        } else {
            double[] line = {intercept - slope * 32768 * number(SIGNED, 0), slope};
            image.getLocalCalibration().setFunction(Calibration.STRAIGHT_LINE, line, Calibration.DEFAULT_VALUE_UNIT);
        }
    }

    /** Prefers a tag of the image itself to one inside a sequence, where an icon has rows and columns too. */
    private String text(String tag) {
        for (String nesting : new String[] {"(?![ >])", ""}) {
            Matcher line = Pattern.compile("(?m)^" + tag + "  " + nesting + "[^:\\n]*:(.*)$")
                    .matcher(header);
            if (line.find()) {
                return line.group(1).trim();
            }
        }
        return "";
    }

    private double number(String tag, double absent) {
        return Tools.parseDouble(text(tag), absent);
    }
}
