package org.throughline.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import org.junit.jupiter.api.Test;

class PreviewPartsTest {
    private static final Rectangle LARGE = new Rectangle(4000, 4000);

    @Test
    void aSmallImageIsSearchedAtOnce() {
        assertThat(PreviewParts.of(new Rectangle(512, 512), new Rectangle(64, 64)))
                .isEmpty();
    }

    @Test
    void theMiddleComesFirstAndThenTheView() {
        Rectangle view = new Rectangle(1000, 0, 1000, 800);

        assertThat(PreviewParts.of(LARGE, view)).containsExactly(new Rectangle(1300, 200, 400, 400), view);
        assertThat(PreviewParts.of(LARGE, LARGE)).containsExactly(new Rectangle(1800, 1800, 400, 400));
        assertThat(PreviewParts.of(LARGE, new Rectangle(5, 5, 500, 400)))
                .containsExactly(new Rectangle(5, 5, 500, 400));
    }

    @Test
    void aNarrowKymographKeepsItsWidth() {
        Rectangle whole = new Rectangle(200, 5000);

        assertThat(PreviewParts.of(whole, whole)).containsExactly(new Rectangle(0, 2100, 200, 800));
    }
}
