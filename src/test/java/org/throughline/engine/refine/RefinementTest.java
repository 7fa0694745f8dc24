package org.throughline.engine.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.programme.BendRule;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.RowImage;

class RefinementTest {

    private static final Polyline UPRIGHT = new Polyline(new int[] {0, 20, 40}, vertex -> 15);

    private static RowImage ridge(DoubleUnaryOperator crest) {
        return RowImage.of(31, 41, (y, row) -> {
            for (int x = 0; x < row.length; x++) {
                row[x] = (float) Gaussian.at(x - crest.applyAsDouble(y), 2);
            }
            return false;
        });
    }

    private static Polyline vertices(DoubleUnaryOperator crest, double maxBend) {
        return new VertexRefiner(
                        EvidenceStrip.around(UPRIGHT, ridge(crest), 1), new BendRule(maxBend, 0), 45, List.of(), false)
                .refine(UPRIGHT, vertex -> false);
    }

    @Test
    void verticesMoveOntoARidgeBetweenPixels() {
        Polyline refined = vertices(y -> 14.5 + y / 40, 90);

        assertThat(new double[] {refined.x(0), refined.x(1), refined.x(2)})
                .containsExactly(new double[] {14.5, 15, 15.5}, within(0.06));
    }

    @Test
    void verticesKeepTheBendingLimit() {
        Polyline refined = vertices(y -> 16 - Math.abs(y - 20) / 10, 0);

        assertThat(refined.x(1)).isCloseTo((refined.x(0) + refined.x(2)) / 2, within(1e-6));
    }

    @Test
    void theCentrelineFollowsABowThatThePolylineCutsOff() {
        DoubleUnaryOperator bow = y -> 15 + 2 * Math.sin(Math.PI * y / 40);
        RowImage evidence = ridge(bow);

        Polyline line = new Centreline(EvidenceStrip.around(UPRIGHT, evidence, 1), UPRIGHT, 1, false)
                .fit(new CorrelatedNoise(evidence).atLeast(0.01), 2, List.of());

        for (int y = 0; y <= 40; y++) {
            assertThat(line.at(y)).isCloseTo(bow.applyAsDouble(y), within(0.05));
        }
    }
}
