package org.throughline.workflow.io.tiff;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.imageio.stream.ImageInputStream;
import org.throughline.workflow.io.metadata.Acquisition;
import org.throughline.workflow.io.metadata.PixelSize;
import org.throughline.workflow.io.metadata.PlaneMetadata;
import org.throughline.workflow.io.metadata.RecordedPlane;

/** MetaMorph's stacks: STK with its UIC tags, and TIFF with XML on every page. Neither names its axes. */
final class MetaMorph {
    // The numbers of UIC1's entries.
    private static final int IS_CALIBRATED = 3;
    private static final int WIDTH = 4;
    private static final int HEIGHT = 5;
    private static final int UNIT = 6;

    private static final int LONGEST_UNIT = 64;
    private static final double SECONDS_A_DAY = 86_400;

    private MetaMorph() {}

    /** What an STK file's one directory says of all planes; empty if its tags are damaged. */
    static Optional<Acquisition> ofStk(TiffDirectory directory) throws IOException {
        try {
            double[] times = new double[directory.seekValues(TiffTag.METAMORPH_PLANES)];
            ImageInputStream input = directory.input;
            boolean focused = false;
            long firstDay = 0;
            for (int i = 0; i < times.length; i++) {
                // The step in z, then the Julian day and the milliseconds of creation, then those of modification.
                focused |= Math.abs(fraction(input)) > 0;
                long day = input.readUnsignedInt();
                firstDay = i == 0 ? day : firstDay;
                times[i] = (day - firstDay) * SECONDS_A_DAY + input.readUnsignedInt() / 1000.0;
                input.readLong();
            }
            double[] wavelengths = new double[times.length];
            for (int i = 0, count = directory.seekValues(TiffTag.METAMORPH_WAVELENGTHS);
                    i < Math.min(count, times.length);
                    i++) {
                wavelengths[i] = fraction(input);
            }
            return Acquisition.of(planes(times, wavelengths, focused), calibration(directory));
        } catch (EOFException damaged) {
            return Optional.empty();
        }
    }

    /** What the XML of each page says. */
    static Optional<Acquisition> ofPages(List<PlaneMetadata> pages) {
        double[] times = pages.stream().mapToDouble(PlaneMetadata::time).toArray();
        double[] wavelengths =
                pages.stream().mapToDouble(page -> page.number("wavelength")).toArray();
        boolean focused = pages.stream()
                        .mapToDouble(page -> page.number("z-position"))
                        .distinct()
                        .count()
                > 1;
        return Acquisition.of(planes(times, wavelengths, focused), pages.get(0).calibration());
    }

    /** Wavelengths that each recur equally often are channels. The planes of one are frames, unless the focus moved. */
    private static List<RecordedPlane> planes(double[] times, double[] wavelengths, boolean focused) {
        List<Double> channels = Arrays.stream(wavelengths).distinct().boxed().collect(Collectors.toList());
        int[] counts = new int[channels.size()];
        Arrays.stream(wavelengths).forEach(wavelength -> counts[channels.indexOf(wavelength)]++);
        boolean recur = Arrays.stream(counts).allMatch(count -> count > 1 && count == counts[0]);
        Arrays.fill(counts, 0);
        List<RecordedPlane> planes = new ArrayList<>();
        for (int page = 0; page < times.length; page++) {
            int channel = recur ? channels.indexOf(wavelengths[page]) : 0;
            int index = counts[channel]++;
            planes.add(new RecordedPlane(channel, focused ? index : 0, focused ? 0 : index, page)
                    .takenAt(times[page], Double.NaN));
        }
        return planes;
    }

    private static Calibration calibration(TiffDirectory directory) throws IOException {
        ImageInputStream input = directory.input;
        long[] values = new long[UNIT + 1];
        for (int left = directory.seekValues(TiffTag.METAMORPH_SETTINGS); left > 0; left--) {
            long entry = input.readUnsignedInt();
            long value = input.readUnsignedInt();
            if (entry < values.length) {
                values[(int) entry] = value;
            }
        }
        // All but the first are positions in the file.
        if (values[IS_CALIBRATED] == 0 || values[WIDTH] == 0 || values[UNIT] == 0) {
            return new Calibration();
        }
        input.seek(values[WIDTH]);
        double width = fraction(input);
        input.seek(values[HEIGHT]);
        double height = values[HEIGHT] == 0 ? width : fraction(input);
        input.seek(values[UNIT]);
        byte[] unit = new byte[(int) Math.min(LONGEST_UNIT, input.readUnsignedInt())];
        input.readFully(unit);
        return PixelSize.of(width, height, new String(unit, StandardCharsets.ISO_8859_1).trim());
    }

    private static double fraction(ImageInputStream input) throws IOException {
        return (double) input.readUnsignedInt() / input.readUnsignedInt();
    }
}
