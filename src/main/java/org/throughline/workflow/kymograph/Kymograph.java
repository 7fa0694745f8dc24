package org.throughline.workflow.kymograph;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.stream.Stream;
import org.throughline.job.Movie;
import org.throughline.option.ValueType;
import org.throughline.workflow.io.metadata.KymographInfo;
import org.throughline.workflow.io.metadata.PhysicalUnits;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.Straightened;
import org.throughline.workflow.report.DisplayRange;

/** One line's kymograph, filled row by row. Its columns are equal steps along the line, from the line's first point. */
final class Kymograph {
    private final Movie movie;
    private final SourceLine line;
    private final int width;
    private final KymographSettings.Across across;
    private final RowLayout rows;
    private final int columns;
    private final float[][] channels;
    // Of the row that is being filled.
    private final double[] totals;
    private final int[] counts;
    /** Whether every row has values. */
    private boolean whole;

    Kymograph(Movie movie, RowLayout rows, SourceLine line, int width, KymographSettings.Across across) {
        this.movie = movie;
        this.rows = rows;
        this.line = line;
        this.width = width;
        this.across = across;
        whole = rows.height() == movie.frames();
        columns = line.columns();
        channels = new float[movie.channels()][Math.multiplyExact(columns, rows.height())];
        Stream.of(channels).forEach(values -> Arrays.fill(values, Float.NaN));
        totals = new double[columns];
        counts = new int[columns];
    }

    /** Adds a plane's values across the line to the row that is being filled. Missing values do not count. */
    void sample(Pixels plane) {
        Pixels strip = Straightened.straightened(line.path, plane, width);
        for (int x = 0; x < columns; x++) {
            for (int y = 0; y < width; y++) {
                double value = strip.value(x, y);
                if (!Double.isNaN(value)) {
                    boolean first = counts[x]++ == 0;
                    totals[x] = first ? value : isMean() ? totals[x] + value : Math.max(totals[x], value);
                }
            }
        }
    }

    void endRow(int channel, int frame) {
        whole &= Arrays.stream(counts).anyMatch(count -> count > 0);
        for (int x = 0; x < columns; x++) {
            double value = counts[x] == 0 ? Double.NaN : isMean() ? totals[x] / counts[x] : totals[x];
            channels[channel][rows.rowOf(frame) * columns + x] = (float) value;
        }
        Arrays.fill(counts, 0);
    }

    /** The calibrated image, in the colours of the movie's channels. */
    ImagePlus image(String title, ImagePlus source) {
        ImagePlus image = isPacked() ? new ImagePlus(title, inColour()) : inChannels(title, source);
        Calibration calibration = image.getCalibration();
        double step = movie.space().scale().step();
        String space = PhysicalUnits.storable(step, movie.space().space());
        String time = PhysicalUnits.storable(movie.interval(), movie.timeUnit());
        calibration.pixelWidth = step * PhysicalUnits.factor(movie.space().space(), space);
        calibration.setXUnit(space);
        calibration.pixelHeight = movie.interval() * PhysicalUnits.factor(movie.timeUnit(), time);
        calibration.setYUnit(time);
        calibration.frameInterval = movie.interval();
        calibration.setTimeUnit(movie.timeUnit());
        image.setProperty(
                "Info",
                line.toInfo()
                        + KymographInfo.entry("width", width)
                        + KymographInfo.entry("across", ValueType.word(across))
                        + rows.toInfo());
        return image;
    }

    /** Whether it is an RGB image. That cannot have empty rows, and black ones would count as evidence. */
    boolean isPacked() {
        return movie.isColour() && whole;
    }

    private boolean isMean() {
        return across == KymographSettings.Across.MEAN;
    }

    private ImageProcessor inColour() {
        ColorProcessor colours = new ColorProcessor(columns, rows.height());
        for (int c = 0; c < channels.length; c++) {
            colours.setPixels(c, new FloatProcessor(columns, rows.height(), channels[c]));
        }
        return colours;
    }

    private ImagePlus inChannels(String title, ImagePlus source) {
        ImageStack stack = new ImageStack(columns, rows.height());
        LUT[] tints = movie.isColour()
                ? Stream.of(Color.RED, Color.GREEN, Color.BLUE)
                        .map(LUT::createLutFromColor)
                        .toArray(LUT[]::new)
                : source.getLuts();
        LUT[] luts = new LUT[channels.length];
        for (int c = 0; c < channels.length; c++) {
            FloatProcessor plane = new FloatProcessor(columns, rows.height(), channels[c]);
            if (tints.length > 0) {
                plane.setLut(tints[Math.min(c, tints.length - 1)]);
            }
            new DisplayRange(new ArrayPixels(channels[c], columns, rows.height())).applyTo(plane);
            if (channels.length == 1) {
                return new ImagePlus(title, plane);
            }
            luts[c] = plane.getLut();
            stack.addSlice(plane);
        }
        ImagePlus plain = new ImagePlus(title, stack);
        plain.setDimensions(channels.length, 1, 1);
        CompositeImage composite = new CompositeImage(
                plain,
                movie.isColour() ? IJ.COMPOSITE : source.isComposite() ? source.getCompositeMode() : IJ.GRAYSCALE);
        composite.setLuts(luts);
        return composite;
    }
}
