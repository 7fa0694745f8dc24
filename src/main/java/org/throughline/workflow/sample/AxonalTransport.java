package org.throughline.workflow.sample;

import java.util.Arrays;
import java.util.Random;

/** Particles that run, pause and turn along a bent axon, as a movie and as its kymograph. All in pixels and frames. */
public final class AxonalTransport {
    /** The length of the axon. */
    public static final int LENGTH = 400;

    public static final int FRAMES = 300;

    private static final int PARTICLES = 18;
    /** The same motion for every noise, so that the manual can tell what to expect. */
    private static final long SEED = 4;

    // The axon is an arc of this radius, whose top lies in the middle of the movie.
    private static final double RADIUS = 400;
    private static final double TOP_X = 210;
    private static final double TOP_Y = 25;

    /** Each particle's place along the axon in each frame; NaN while it is away. */
    private final double[][] places = new double[PARTICLES][];

    public AxonalTransport() {
        Random random = new Random(SEED);
        Arrays.setAll(places, particle -> trajectory(random, particle % 3 == 2 ? -1 : 1));
    }

    /** The places in a frame of the particles that are there. */
    public double[] placesIn(int frame) {
        return Arrays.stream(places)
                .mapToDouble(particle -> particle[frame])
                .filter(Double::isFinite)
                .toArray();
    }

    /** The column of the movie at a place along the axon. */
    public static double x(double place) {
        return TOP_X + RADIUS * Math.sin((place - LENGTH / 2.0) / RADIUS);
    }

    /** The row of the movie at a place along the axon. */
    public static double y(double place) {
        return TOP_Y + RADIUS * (1 - Math.cos((place - LENGTH / 2.0) / RADIUS));
    }

    /** How far a position in the movie lies from the axon. */
    public static double offAxon(double x, double y) {
        return Math.hypot(x - TOP_X, y - TOP_Y - RADIUS) - RADIUS;
    }

    /** Outward runs go at about 2 pixels a frame and inward ones at about 1.2; a particle mostly keeps its way. */
    private static double[] trajectory(Random random, int way) {
        double[] trajectory = new double[FRAMES];
        Arrays.fill(trajectory, Double.NaN);
        double place = LENGTH * (0.5 - way * 0.45 * random.nextDouble());
        int frame = Math.max(0, random.nextInt(FRAMES) - 40);
        int last = Math.min(FRAMES, frame + 80 + random.nextInt(120));
        for (boolean running = true; frame < last; running = !running) {
            int sign = random.nextDouble() < 0.2 ? -way : way;
            double speed = running ? (sign > 0 ? 2 : -1.2) * (1 + 0.15 * random.nextGaussian()) : 0;
            int end = Math.min(last, frame + (running ? 25 + random.nextInt(40) : 12 + random.nextInt(20)));
            for (; frame < end; frame++, place += speed) {
                if (place < 0 || place > LENGTH - 1) {
                    return trajectory;
                }
                trajectory[frame] = place;
            }
        }
        return trajectory;
    }
}
