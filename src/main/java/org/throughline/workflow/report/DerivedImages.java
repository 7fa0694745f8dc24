package org.throughline.workflow.report;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.throughline.detect.Curve;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.Labels;
import org.throughline.workflow.measure.MaskPainter;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.Straightened;

/** The straightened images, masks and label images of slices. */
public final class DerivedImages {
    private DerivedImages() {}

    /** Those that the settings ask for, titled by their kind. */
    public static List<ImagePlus> of(MeasuredSlice slice) {
        ReportSettings wanted = slice.contents;
        List<ImagePlus> images = new ArrayList<>();
        if (wanted.straightened || wanted.mask) {
            Pixels pixels = slice.origin.pixels.apply(slice.number);
            if (wanted.straightened) {
                slice.detection.curves().forEach(curve -> images.add(straightened(slice, curve, pixels)));
            }
            if (wanted.mask) {
                images.add(likeOriginal(
                        "mask", painted(slice, pixels, curve -> 255).convertToByteProcessor(false), slice));
            }
        }
        if (wanted.flattened) {
            slice.detection
                    .curves()
                    .forEach(page -> images.add(FlattenedPage.of(page, slice.origin.planes.apply(slice.number))));
        }
        if (wanted.labels) {
            Layout layout = slice.origin.layout;
            ImageProcessor processor = wanted.hasFilaments()
                    ? painted(slice, slice.origin.pixels.apply(slice.number), Curve::number)
                    : new ShortProcessor(
                            layout.width,
                            layout.height,
                            Labels.between(slice.paths(), slice.axis(), layout.width, layout.height),
                            null);
            processor.setMinAndMax(0, slice.detection.curves().size() + 1);
            images.add(likeOriginal("labels", processor, slice));
        }
        return images;
    }

    /** One stack of each title, with a plane for every slice in the image's order. Missing parts are NaN. */
    public static List<ImagePlus> stacked(List<MeasuredSlice> slices) {
        Map<String, Map<Integer, ImagePlus>> byTitle = new LinkedHashMap<>();
        for (MeasuredSlice slice : slices) {
            for (ImagePlus image : of(slice)) {
                byTitle.computeIfAbsent(image.getTitle(), title -> new TreeMap<>())
                        .put(slice.number, image);
            }
        }
        int[] numbers = slices.stream().mapToInt(slice -> slice.number).sorted().toArray();
        List<ImagePlus> stacks = new ArrayList<>();
        byTitle.values().forEach(planes -> stacks.add(stack(planes, numbers, slices.get(0).origin.layout)));
        return stacks;
    }

    static FloatProcessor missing(int width, int height) {
        float[] values = new float[width * height];
        Arrays.fill(values, Float.NaN);
        return new FloatProcessor(width, height, values);
    }

    private static ImageProcessor painted(MeasuredSlice slice, Pixels pixels, ToIntFunction<Curve> value) {
        MaskPainter mask = new MaskPainter(pixels.width(), pixels.height());
        for (Curve curve : slice.detection.curves()) {
            mask.paint(slice.pathOf(curve), slice.widthOf(curve, pixels), value.applyAsInt(curve));
        }
        return new ShortProcessor(pixels.width(), pixels.height(), mask.pixels(), null);
    }

    private static ImagePlus stack(Map<Integer, ImagePlus> planes, int[] slices, Layout layout) {
        ImagePlus first = planes.values().iterator().next();
        if (slices.length == 1) {
            return first;
        }
        int width = planes.values().stream().mapToInt(ImagePlus::getWidth).max().getAsInt();
        int height =
                planes.values().stream().mapToInt(ImagePlus::getHeight).max().getAsInt();
        ImageStack stack = new ImageStack(width, height);
        for (int slice : slices) {
            ImagePlus image = planes.get(slice);
            boolean complete = image != null && image.getWidth() == width && image.getHeight() == height;
            ImageProcessor plane = complete
                    ? image.getProcessor()
                    : first.getBitDepth() == 24 ? new ColorProcessor(width, height) : missing(width, height);
            if (image != null && !complete) {
                plane.insert(image.getProcessor(), 0, 0);
            }
            stack.addSlice("slice " + slice, plane);
        }
        ImagePlus stacked = new ImagePlus(first.getTitle(), stack);
        int depth = (int) Arrays.stream(slices).map(layout::z).distinct().count();
        stacked.setDimensions(1, depth, slices.length / depth);
        stacked.setOpenAsHyperStack(depth > 1 && depth < slices.length);
        stacked.setCalibration(first.getCalibration());
        stacked.setDisplayRange(first.getDisplayRangeMin(), first.getDisplayRangeMax());
        return stacked;
    }

    private static ImagePlus straightened(MeasuredSlice slice, Curve curve, Pixels pixels) {
        Straightened strip = Straightened.straightened(slice.pathOf(curve), pixels, slice.contents.straightenedWidth);
        FloatProcessor processor = new FloatProcessor(strip.width(), strip.height());
        for (int y = 0; y < strip.height(); y++) {
            for (int x = 0; x < strip.width(); x++) {
                processor.setf(x, y, (float) strip.value(x, y));
            }
        }
        new DisplayRange(new ArrayPixels(processor.getPixels(), strip.width(), strip.height())).applyTo(processor);
        ImagePlus image = new ImagePlus("straightened-" + curve.number(), processor);
        Scale scale = slice.units.scale;
        Calibration calibration = image.getCalibration();
        calibration.pixelWidth = scale.isKymograph() ? scale.along(scale.timeAxis()) : scale.step();
        calibration.pixelHeight = scale.step();
        calibration.setXUnit(scale.isKymograph() ? slice.units.time : slice.units.space);
        calibration.setYUnit(slice.units.space);
        return image;
    }

    private static ImagePlus likeOriginal(String title, ImageProcessor processor, MeasuredSlice slice) {
        ImagePlus image = new ImagePlus(title, processor);
        Calibration calibration = slice.origin.calibration.copy();
        calibration.disableDensityCalibration();
        image.setCalibration(calibration);
        return image;
    }
}
