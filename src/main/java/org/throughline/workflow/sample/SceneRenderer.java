package org.throughline.workflow.sample;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.throughline.geometry.Point;
import org.throughline.numeric.Gaussian;

/** Draws the sample scenes. Heights are in standard deviations of the noise, and lengths in pixels. */
public final class SceneRenderer {
    public static final int BRANCH_ROW = 120;

    private static final double BACKGROUND = 500;
    private static final double NOISE = 40;
    private static final int LAYER_SLICES = 12;
    private static final double TRAFFIC_PIXEL = 0.16;
    private static final double TRAFFIC_INTERVAL = 0.25;

    private final Random random;

    public SceneRenderer(long seed) {
        random = new Random(seed);
    }

    /** The column of the faint curve in a row. */
    public static double faintCurve(double y) {
        return 230 + 0.1 * y + 45 * Math.sin(y / 85);
    }

    /** The column of the left (-1) or right (1) pole in a row: together, then parting, pausing and parting again. */
    public static double pole(int side, double y) {
        double parting = Math.max(0, Math.min(y, 220) - BRANCH_ROW) + Math.max(0, y - 300);
        return 128 + 0.01 * y + side * 0.3 * parting;
    }

    /** The row of a layer from 0 in a column of a slice from 0. */
    public static double layer(int layer, int slice, double x) {
        return 60 + 60 * layer + (8 + 4 * layer) * Math.sin(x / 70 + slice / 6.0 + layer / 2.0) + slice;
    }

    /** How far a position lies outside the cell's membrane, along the ray from its middle. */
    public static double beyondMembrane(double x, double y) {
        double angle = Math.atan2(y - 150, x - 160);
        return Math.hypot(x - 160, y - 150) - (95 + 12 * Math.cos(2 * angle - 1) + 6 * Math.sin(3 * angle));
    }

    public ImagePlus faint() {
        double[][] spots = new double[14][];
        Arrays.setAll(spots, i -> new double[] {512 * random.nextDouble(), 512 * random.nextDouble()});
        return new ImagePlus("", noisy(512, 512, (x, y) -> {
            boolean gap = y > 150 && y < 195 || y > 350 && y < 385;
            double value = gap ? 0 : 1.6 * Gaussian.at(x - faintCurve(y), 1.5);
            for (double[] spot : spots) {
                value += 5 * Gaussian.at(x - spot[0], 2.5) * Gaussian.at(y - spot[1], 2.5);
            }
            return value;
        }));
    }

    public ImagePlus kymograph() {
        ImagePlus image = new ImagePlus(
                "",
                noisy(
                        256,
                        401,
                        (x, y) -> 3 * Math.max(Gaussian.at(x - pole(-1, y), 1.5), Gaussian.at(x - pole(1, y), 1.5))));
        Calibration calibration = inMicrometres(image, 0.1, 2);
        calibration.setYUnit("s");
        return image;
    }

    public ImagePlus layers() {
        ImageStack stack = new ImageStack(384, 256);
        double[][] rows = new double[3][384];
        for (int slice = 0; slice < LAYER_SLICES; slice++) {
            for (int i = 0; i < 3 * 384; i++) {
                rows[i / 384][i % 384] = layer(i / 384, slice, i % 384);
            }
            stack.addSlice(noisy(
                    384,
                    256,
                    (x, y) -> 3 * Gaussian.at(y - rows[0][(int) x], 2)
                            + 2 * Gaussian.at(y - rows[1][(int) x], 2)
                            + 2.5 * Gaussian.at(y - rows[2][(int) x], 3)));
        }
        ImagePlus image = new ImagePlus("", stack);
        inMicrometres(image, 4, 2).pixelDepth = 20;
        return image;
    }

    public ImagePlus cell() {
        ImagePlus image = new ImagePlus("", noisy(320, 300, (x, y) -> {
            double beyond = beyondMembrane(x, y);
            return 2.5 * Gaussian.at(beyond, 2) + 0.6 / (1 + Math.exp(beyond / 2));
        }));
        inMicrometres(image, 0.2, 0.2);
        return image;
    }

    /** The kymograph of the {@link AxonalTransport}. */
    public ImagePlus tracks() {
        AxonalTransport traffic = new AxonalTransport();
        double[][] places = new double[AxonalTransport.FRAMES][];
        Arrays.setAll(places, traffic::placesIn);
        ImagePlus image = new ImagePlus("", noisy(AxonalTransport.LENGTH, AxonalTransport.FRAMES, (x, y) -> {
            double value = 0;
            for (double place : places[(int) y]) {
                value += 5 * Gaussian.at(x - place, 1.4);
            }
            return value;
        }));
        inMicrometres(image, TRAFFIC_PIXEL, TRAFFIC_INTERVAL).setYUnit("s");
        return image;
    }

    /** The movie of the {@link AxonalTransport}, with a line along the axon as its selection. */
    public ImagePlus movie() {
        AxonalTransport traffic = new AxonalTransport();
        int width = 420;
        int height = 100;
        ImageStack stack = new ImageStack(width, height);
        float[] axon = new float[width * height];
        for (int i = 0; i < axon.length; i++) {
            axon[i] = (float) (1.5 * Gaussian.at(AxonalTransport.offAxon(i % width, i / width), 2.5));
        }
        for (int frame = 0; frame < AxonalTransport.FRAMES; frame++) {
            FloatProcessor signal = new FloatProcessor(width, height, axon.clone());
            for (double place : traffic.placesIn(frame)) {
                addSpot(signal, AxonalTransport.x(place), AxonalTransport.y(place), 6, 1.4);
            }
            stack.addSlice(noisy(width, height, (x, y) -> signal.getf((int) x, (int) y)));
        }
        ImagePlus image = new ImagePlus("", stack);
        image.setDimensions(1, 1, AxonalTransport.FRAMES);
        inMicrometres(image, TRAFFIC_PIXEL, TRAFFIC_PIXEL).frameInterval = TRAFFIC_INTERVAL;
        FloatPolygon line = new FloatPolygon();
        for (int place = 0; place <= AxonalTransport.LENGTH; place += 50) {
            line.addPoint(Math.rint(AxonalTransport.x(place)), Math.rint(AxonalTransport.y(place)));
        }
        image.setRoi(new PolygonRoi(line, Roi.POLYLINE));
        return image;
    }

    /** The kymograph of the {@link Microtubule}, with a brighter seed, uneven labelling and a flickering lamp. */
    public ImagePlus microtubule() {
        double[] labelling = new double[Microtubule.WIDTH];
        Arrays.setAll(labelling, x -> 1 + 0.1 * random.nextGaussian());
        double[] lamp = new double[Microtubule.ROWS];
        Arrays.setAll(lamp, y -> 1 + 0.05 * random.nextGaussian());
        ImagePlus image = new ImagePlus("", noisy(Microtubule.WIDTH, Microtubule.ROWS, (x, y) -> {
            double lattice = 3 * labelling[(int) x] * step(Microtubule.tip(y) - x);
            return lamp[(int) y] * step(x - Microtubule.SEED_START) * (lattice + 2 * step(Microtubule.SEED_END - x));
        }));
        inMicrometres(image, 0.08, 2).setYUnit("s");
        return image;
    }

    /** The {@link WormLikeChains}, of several widths and heights. */
    public ImagePlus filaments() {
        int size = WormLikeChains.SIZE;
        FloatProcessor signal = new FloatProcessor(size, size);
        List<List<Point>> lines = WormLikeChains.centrelines();
        for (int i = 0; i < lines.size(); i++) {
            double sigma = 1.1 + 0.35 * (i % 3);
            // Spots half a pixel apart add up to a line five sigmas times as high.
            double height = (7 - 1.5 * (i % 4)) / (5 * sigma);
            lines.get(i).forEach(point -> addSpot(signal, point.x(), point.y(), height, sigma));
        }
        ImagePlus image = new ImagePlus("", noisy(size, size, (x, y) -> signal.getf((int) x, (int) y)));
        inMicrometres(image, 0.1, 0.1);
        return image;
    }

    private static void addSpot(FloatProcessor signal, double centreX, double centreY, double height, double sigma) {
        for (int y = (int) centreY - 6; y <= centreY + 6; y++) {
            for (int x = (int) centreX - 6; x <= centreX + 6; x++) {
                signal.setf(
                        x,
                        y,
                        signal.getf(x, y)
                                + (float) (height * Gaussian.at(Math.hypot(x - centreX, y - centreY), sigma)));
            }
        }
    }

    private ImageProcessor noisy(int width, int height, DoubleBinaryOperator signal) {
        short[] pixels = new short[width * height];
        for (int i = 0; i < pixels.length; i++) {
            double value = signal.applyAsDouble(i % width, i / width) + random.nextGaussian();
            pixels[i] = (short) Math.round(BACKGROUND + NOISE * value);
        }
        return new ShortProcessor(width, height, pixels, null);
    }

    private static Calibration inMicrometres(ImagePlus image, double pixelWidth, double pixelHeight) {
        Calibration calibration = image.getCalibration();
        calibration.pixelWidth = pixelWidth;
        calibration.pixelHeight = pixelHeight;
        calibration.setUnit("micron");
        return calibration;
    }

    /** An edge as a microscope blurs it. */
    private static double step(double offset) {
        return 1 / (1 + Math.exp(-offset / 0.7));
    }
}
