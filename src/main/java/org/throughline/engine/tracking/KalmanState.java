package org.throughline.engine.tracking;

/**
 * What the rows on one side say of a particle's position and speed: the state of a Kalman filter that allows for a
 * sudden new speed in every row. It runs with time or against it; speeds are in its own direction.
 */
final class KalmanState {
    /** The variance of a position that has not been seen. */
    private static final double UNKNOWN = 100;

    /** The most rows of a gap that are tried as the place of a turn. */
    private static final int TURN_PLACES = 8;

    final double x;
    final double speed;
    final double xVariance;
    private final double covariance;
    private final double speedVariance;

    /** The log density of the positions seen so far, less the constant that depends only on their number. */
    final double logLikelihood;

    private KalmanState(
            double x, double speed, double xVariance, double covariance, double speedVariance, double logLikelihood) {
        this.x = x;
        this.speed = speed;
        this.xVariance = xVariance;
        this.covariance = covariance;
        this.speedVariance = speedVariance;
        this.logLikelihood = logLikelihood;
    }

    /** Before the first row, near this x. */
    static KalmanState unknown(double x, MotionModel motion) {
        return new KalmanState(x, 0, UNKNOWN, 0, motion.speedRange * motion.speedRange, 0);
    }

    /** One row on, where a position with this variance was seen. */
    KalmanState next(double seen, double variance, MotionModel motion) {
        double positionNoise = motion.positionNoise * motion.positionNoise;
        double range = motion.speedRange * motion.speedRange;
        double keptSpread = speedVariance + motion.speedNoise * motion.speedNoise;
        KalmanState kept = new KalmanState(
                x + speed,
                speed,
                xVariance + 2 * covariance + keptSpread + positionNoise,
                covariance + keptSpread,
                keptSpread,
                0);
        KalmanState turned = new KalmanState(x, 0, xVariance + range + positionNoise, range, range, 0);
        double keptOdds = (1 - motion.switchRate) * density(seen - kept.x, kept.xVariance + variance);
        double turnedOdds = motion.switchRate * density(seen - turned.x, turned.xVariance + variance) + 1e-30;
        double sum = keptOdds + turnedOdds;
        return kept.updated(seen, variance)
                .mixed(turned.updated(seen, variance), turnedOdds / sum, logLikelihood + Math.log(sum));
    }

    private KalmanState updated(double seen, double variance) {
        double inverse = 1 / (xVariance + variance);
        double innovation = (seen - x) * inverse;
        return new KalmanState(
                x + xVariance * innovation,
                speed + covariance * innovation,
                xVariance * variance * inverse,
                covariance * variance * inverse,
                speedVariance - covariance * covariance * inverse,
                0);
    }

    private KalmanState mixed(KalmanState other, double share, double newLikelihood) {
        double dx = other.x - x;
        double dv = other.speed - speed;
        double both = share * (1 - share);
        return new KalmanState(
                x + share * dx,
                speed + share * dv,
                xVariance + share * (other.xVariance - xVariance) + both * dx * dx,
                covariance + share * (other.covariance - covariance) + both * dx * dv,
                speedVariance + share * (other.speedVariance - speedVariance) + both * dv * dv,
                newLikelihood);
    }

    /** The density of a filter that comes the other way and stands some rows on, if it follows the same particle. */
    double odds(KalmanState backward, int rows, MotionModel motion) {
        double odds = new Innovation(backward, rows, motion).odds;
        int places = Math.min(rows, TURN_PLACES);
        for (int place = 0; place <= places; place++) {
            odds += turnOdds(backward, rows, (double) rows * place / places, motion) / (places + 1);
        }
        return odds;
    }

    /** The row of a gap, counted from here, in which the speed most likely changed; 0 if it more likely did not. */
    int turn(KalmanState backward, int rows, MotionModel motion) {
        double most = new Innovation(backward, rows, motion).odds * rows;
        int turn = 0;
        for (int row = 1; row < rows; row++) {
            double odds = turnOdds(backward, rows, row, motion);
            turn = odds > most ? row : turn;
            most = Math.max(most, odds);
        }
        return turn;
    }

    /** This state, knowing also that of the filter that comes the other way and stands in the next row. */
    KalmanState smoothed(KalmanState backward, MotionModel motion) {
        Innovation innovation = new Innovation(backward, 1, motion);
        double turnOdds = turnOdds(backward, 1, 0, motion) + 1e-30;
        KalmanState turned = updated(
                backward.x + backward.speed, backward.varianceAfter(1) + motion.positionNoise * motion.positionNoise);
        return innovation.fused().mixed(turned, turnOdds / (turnOdds + innovation.odds), logLikelihood);
    }

    private double turnOdds(KalmanState backward, int rows, double before, MotionModel motion) {
        double miss = backward.x + (rows - before) * backward.speed - x - before * speed;
        double variance = varianceAfter(before)
                + backward.varianceAfter(rows - before)
                + rows * motion.positionNoise * motion.positionNoise;
        return rows * motion.switchRate * density(miss, variance);
    }

    private double varianceAfter(double rows) {
        return xVariance + rows * (2 * covariance + rows * speedVariance);
    }

    /** The normal density without its constant factor. */
    private static double density(double miss, double variance) {
        return miss * miss > 200 * variance ? 0 : Math.exp(-0.5 * miss * miss / variance) / Math.sqrt(variance);
    }

    /** The other filter, carried to this row at its speed, as a measurement of this state. */
    private final class Innovation {
        final double odds;
        private final double xWeight;
        private final double speedWeight;
        private final double xx;
        private final double xv;
        private final double vv;
        private final double determinant;

        Innovation(KalmanState backward, int rows, MotionModel motion) {
            double speedNoise = rows * motion.speedNoise * motion.speedNoise;
            xx = xVariance
                    + backward.varianceAfter(rows)
                    + rows * (motion.positionNoise * motion.positionNoise + speedNoise * rows / 3);
            xv = covariance - backward.covariance - rows * backward.speedVariance - speedNoise * rows / 2;
            vv = speedVariance + backward.speedVariance + speedNoise;
            determinant = xx * vv - xv * xv;
            double dx = backward.x + rows * backward.speed - x;
            double dv = -backward.speed - speed;
            xWeight = (vv * dx - xv * dv) / determinant;
            speedWeight = (xx * dv - xv * dx) / determinant;
            // A speed that was kept need not be drawn anew. Real speeds have long tails, so none is very unlikely.
            double relative = backward.speed / motion.speedRange;
            double rarity = motion.speedRange * (1 + relative * relative);
            odds = Math.max(0.1, 1 - rows * motion.switchRate)
                    * rarity
                    * Math.exp(-0.5 * (dx * xWeight + dv * speedWeight))
                    / Math.sqrt(determinant);
        }

        KalmanState fused() {
            double explained =
                    (vv * xVariance * xVariance - 2 * xv * xVariance * covariance + xx * covariance * covariance)
                            / determinant;
            return new KalmanState(
                    x + xVariance * xWeight + covariance * speedWeight,
                    speed + covariance * xWeight + speedVariance * speedWeight,
                    Math.max(0, xVariance - explained),
                    0,
                    speedVariance,
                    0);
        }
    }
}
