package org.throughline.workflow.io.bioformats;

import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.throughline.workflow.io.metadata.PhysicalUnits;
import org.throughline.workflow.io.metadata.PixelSize;

/** An NRRD header's calibration. Bio-Formats takes every size for microns, and of an oblique axis only a part. */
final class NrrdHeader {
    /** A quoted unit, a vector, or a word. */
    private static final Pattern ITEM = Pattern.compile("\"([^\"]*)\"|\\(([^)]*)\\)|(\\S+)");
    /** Axes whose cosine is greater are not at right angles. */
    private static final double SKEW = 0.01;

    /** Gives a field of the header, or an empty text. */
    interface Fields {
        String get(String key) throws IOException;
    }

    // For x, y, z and t.
    private final double[][] steps = new double[4][];
    private final String[] units = new String[4];

    NrrdHeader(Fields fields, boolean channelsFirst) throws IOException {
        List<String> spacings = items(fields.get("spacings"));
        List<String> directions = items(fields.get("space directions"));
        List<String> axisUnits = items(fields.get("units"));
        List<String> spaceUnits = items(fields.get("space units"));
        for (int i = 0; i < steps.length; i++) {
            int axis = channelsFirst ? i + 1 : i;
            boolean directed = item(directions, axis).contains(",");
            double[] step = Arrays.stream(
                            item(directed ? directions : spacings, axis).split(","))
                    .mapToDouble(Tools::parseDouble)
                    .toArray();
            // Space units belong to the components of the directions, and not to the axes.
            int component = directed
                    ? IntStream.range(0, step.length).reduce(0, (a, b) -> Math.abs(step[b]) > Math.abs(step[a]) ? b : a)
                    : i;
            steps[i] = step;
            units[i] = item(axisUnits, axis).isEmpty() ? item(spaceUnits, component) : item(axisUnits, axis);
        }
    }

    /** The voxel's size and the interval in seconds, as far as they have units. */
    Calibration calibration(List<String> notes) {
        double height = size(1) * PhysicalUnits.factor(units[1], units[0]);
        Calibration calibration = PixelSize.of(size(0), height, units[0]);
        if (!calibration.scaled() && size(0) > 0) {
            notes.add("The NRRD header gives its spacing no unit of length, so lengths are in pixels.");
        } else if (Math.abs(dot(0, 1)) > SKEW * size(0) * size(1)) {
            notes.add("Warning: the NRRD's axes are not at right angles, so only lengths along them are true.");
        }
        if (calibration.scaled() && size(1) * PhysicalUnits.seconds(units[1]) > 0) {
            calibration.pixelHeight = size(1);
            calibration.setYUnit(units[1]);
        }
        if (calibration.scaled() && size(2) * PhysicalUnits.metres(units[2]) > 0) {
            calibration.pixelDepth = size(2);
            calibration.setZUnit(units[2]);
        }
        for (int axis = 2; axis < steps.length; axis++) {
            double interval = size(axis) * PhysicalUnits.seconds(units[axis]);
            calibration.frameInterval = interval > 0 ? interval : calibration.frameInterval;
        }
        return calibration;
    }

    private double size(int axis) {
        return Math.sqrt(dot(axis, axis));
    }

    /** Plain spacings are at right angles. */
    private double dot(int one, int other) {
        int length = one == other || steps[one].length > 1 ? Math.min(steps[one].length, steps[other].length) : 0;
        return IntStream.range(0, length)
                .mapToDouble(i -> steps[one][i] * steps[other][i])
                .sum();
    }

    private static String item(List<String> items, int index) {
        return index < items.size() ? items.get(index) : "";
    }

    private static List<String> items(String field) {
        List<String> items = new ArrayList<>();
        for (Matcher item = ITEM.matcher(field); item.find(); ) {
            items.add(item.group(item.group(1) != null ? 1 : item.group(2) != null ? 2 : 3));
        }
        return items;
    }
}
