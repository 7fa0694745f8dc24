package org.throughline.engine.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.throughline.engine.search.Limits;

/** Links pieces that are given, in an image that shows nothing for or against a link. */
class TrackLinkerTest {
    private static final int SIZE = 100;
    private static final SpeedLimits LIMITS =
            new SpeedLimits(new Limits(25, 90, 0, 84.3), SIZE, Double.POSITIVE_INFINITY);

    /** Clear spots that lie exactly where they were measured. */
    private static Track piece(int from, int until, double height, IntToDoubleFunction xOfY) {
        List<Spot> spots = IntStream.range(from, until)
                .mapToObj(y -> {
                    Spot spot = new Spot(
                            y,
                            xOfY.applyAsDouble(y),
                            xOfY.applyAsDouble(y + 1) - xOfY.applyAsDouble(y),
                            1.3,
                            height,
                            0);
                    spot.measuredX = spot.x;
                    spot.measuredHeight = height;
                    spot.xPrecision = 25;
                    spot.heightPrecision = 100 / (height * height);
                    spot.evidence = 50;
                    return spot;
                })
                .toList();
        return new Track(spots, new MotionModel(0.03, 0.002, 0.001, 1));
    }

    private static List<String> ends(List<Track> tracks) {
        return tracks.stream()
                .map(track -> "%.0f,%d to %.0f,%d"
                        .formatted(track.first().x, track.first().y, track.last().x, track.last().y))
                .toList();
    }

    private static List<String> linked(Track... pieces) {
        float[][] missing = new float[SIZE][SIZE];
        List.of(missing).forEach(row -> Arrays.fill(row, Float.NaN));
        ResidualImage residual = new ResidualImage(SpaceTimeImage.of(missing), 1.3);
        List<Track> tracks = List.of(pieces);

        return ends(TrackLinker.relink(tracks, residual, LIMITS, new TrackPriors(tracks, residual)));
    }

    @Test
    void piecesOnOneLineAreJoinedOverAGapAndOthersAreNot() {
        assertThat(linked(piece(0, 20, 1, y -> 10 + y), piece(30, 50, 1, y -> 10 + y), piece(30, 50, 1, y -> 90)))
                .containsExactlyInAnyOrder("10,0 to 59,49", "90,30 to 90,49");
    }

    @Test
    void noGapIsLongerThan32Rows() {
        assertThat(linked(piece(0, 20, 1, y -> 50), piece(60, 80, 1, y -> 50))).hasSize(2);
    }

    @Test
    void twoTracksThatBounceOffEachOtherCrossInstead() {
        assertThat(linked(piece(0, 41, 1, y -> 50 - Math.abs(y - 20)), piece(0, 41, 1, y -> 50 + Math.abs(y - 20))))
                .containsExactlyInAnyOrder("30,0 to 70,40", "70,0 to 30,40");
    }

    @Test
    void aParticleDoesNotGoOnAsOneThatIsTwentyTimesAsBright() {
        assertThat(linked(piece(0, 40, 1, y -> 50), piece(40, 80, 1.5, y -> 50)))
                .hasSize(1);
        assertThat(linked(piece(0, 40, 1, y -> 50), piece(40, 80, 20, y -> 50))).hasSize(2);
    }

    @Test
    void windowsAreSplicedWhereTheyAgreeAndCutAtTheSeamElsewhere() {
        List<Track> finished = new ArrayList<>();
        List<Track> open = new TimeWindows(SpaceTimeImage.of(new float[SIZE][SIZE]), 1.3, LIMITS, 0)
                .splice(
                        List.of(piece(0, 82, 1, y -> 10), piece(0, 60, 1, y -> 30)),
                        List.of(piece(18, 100, 1, y -> 10), piece(40, 100, 1, y -> 70)),
                        50,
                        finished);

        assertThat(ends(finished)).containsExactly("30,0 to 30,49");
        assertThat(ends(open)).containsExactly("10,0 to 10,99", "70,50 to 70,99");
        assertThat(open.get(0).size()).isEqualTo(100);
    }
}
