package org.throughline.job;

import ij.gui.Roi;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.throughline.detect.Settings;
import org.throughline.option.Option;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.report.Layout;

/**
 * What a traced ROI remembers, also in a ROI file: its image, and the options that its measurements depended on. So it
 * is measured in the same units after a correction, and not on another image by mistake.
 */
final class RoiTag {
    /** A later form of the tag takes another name. The value is a URL's query, since ImageJ garbles other text. */
    private static final String PROPERTY = "throughline.1";

    private static final String IMAGE = "image";
    private static final String SIZE = "size";
    private static final String SEARCHED = "searched";
    private static final List<String> OPTIONS =
            Arrays.asList(("preset shape curves layers direction feature channel measure"
                            + " measure-channel time-axis pause-speed pixel-size unit row-time time-unit")
                    .split(" "));

    private final Map<String, String> values = new LinkedHashMap<>();

    /** The tag of curves that these detection settings stand for, with the channel and time axis that were meant. */
    RoiTag(JobImage image, Settings detection) {
        JobSettings settings = image.settings.withDetection(detection);
        if (image.layout.channels > 1 && image.searched.number() > 0) {
            settings = settings.with("channel", String.valueOf(image.searched.number()));
        }
        CurveAxis time = image.units.of(detection.direction()).scale().timeAxis();
        if (time != CurveAxis.FREE) {
            settings = settings.with("time-axis", time == CurveAxis.VERTICAL ? "y" : "x");
        }
        values.put(IMAGE, withoutExtension(image.name));
        values.put(SIZE, sizeOf(image.layout));
        JobSettings replayed = JobSettings.defaults();
        for (String name : OPTIONS) {
            Option<JobSettings, ?> option = JobSettings.options().named(name);
            if (!option.format(settings).equals(option.format(replayed))) {
                values.put(name, option.format(settings));
                replayed = option.parse(replayed, option.format(settings));
            }
        }
    }

    /** A ROI's tag; it is empty if the ROI was drawn by hand, or the tag is damaged. */
    RoiTag(Roi roi) {
        try {
            for (String pair : Objects.toString(roi.getProperty(PROPERTY), "").split("&")) {
                String[] nameAndText = pair.split("=", 2);
                if (nameAndText.length == 2) {
                    values.put(nameAndText[0], URLDecoder.decode(nameAndText[1], "UTF-8"));
                }
            }
            settings();
            searchedPixels();
        } catch (UnsupportedEncodingException | IllegalArgumentException damaged) {
            values.clear();
        }
    }

    /** Adds the area that was searched, to which the density of filaments refers. */
    RoiTag within(long searchedPixels) {
        values.put(SEARCHED, String.valueOf(searchedPixels));
        return this;
    }

    Optional<Long> searchedPixels() {
        return Optional.ofNullable(values.get(SEARCHED)).map(Long::valueOf);
    }

    boolean isPresent() {
        return values.containsKey(IMAGE);
    }

    /** Saving an image adds an extension to its title, and opening it drops the folder that a batch names. */
    boolean isOf(String image) {
        return isPresent()
                && values.get(IMAGE)
                        .replaceFirst(".*/", "")
                        .equals(withoutExtension(image).replaceFirst(".*/", ""));
    }

    boolean fits(Layout layout) {
        return sizeOf(layout).equals(values.get(SIZE));
    }

    JobSettings settings() {
        Map<String, String> options = new HashMap<>(values);
        options.keySet().retainAll(OPTIONS);
        return JobSettings.options().parse(JobSettings.defaults(), options);
    }

    void attachTo(Roi roi) {
        StringJoiner query = new StringJoiner("&");
        try {
            for (Map.Entry<String, String> value : values.entrySet()) {
                query.add(value.getKey() + "=" + URLEncoder.encode(value.getValue(), "UTF-8"));
            }
        } catch (UnsupportedEncodingException impossible) {
            throw new AssertionError(impossible);
        }
        roi.setProperty(PROPERTY, query.toString());
    }

    private static String sizeOf(Layout layout) {
        return layout.width + "x" + layout.height;
    }

    private static String withoutExtension(String name) {
        return name.replaceFirst("(?i)\\.(tiff?|png|jpe?g)$", "");
    }
}
