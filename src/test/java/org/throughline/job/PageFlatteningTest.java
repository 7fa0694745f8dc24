package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A chequered page, twice as wide as tall, is photographed at a slant and flattened again. */
class PageFlatteningTest {
    private static final int WIDTH = 320;
    private static final int HEIGHT = 240;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void theSquaresAreSquareAgain(double bow) {
        ImagePlus photo = new ImagePlus("page", photograph(0.5, bow));

        ImagePlus flat = flattened(photo);

        assertThat(flat.getBitDepth()).isEqualTo(24);
        assertThat((double) flat.getWidth() / flat.getHeight()).isCloseTo(2, within(0.06));
        for (int column = 1; column < 15; column++) {
            for (int row = 1; row < 7; row++) {
                int[] colour = flat.getPixel(
                        (int) ((column + 0.2) * flat.getWidth() / 16), (int) ((row + 0.8) * flat.getHeight() / 8));
                assertThat(colour[2] < 200).as("square %d, %d", column, row).isEqualTo((column + row) % 2 == 0);
            }
        }
    }

    @Test
    void pagesOfDifferentSizesMakeOneStack() {
        ImageStack stack = new ImageStack(WIDTH, HEIGHT);
        stack.addSlice(photograph(0.1, 0).convertToByte(false));
        stack.addSlice(photograph(0.5, 0).convertToByte(false));

        ImagePlus flat = flattened(new ImagePlus("pages", stack));

        assertThat(flat.getStackSize()).isEqualTo(2);
        assertThat(flat.getBitDepth()).isEqualTo(32);
        assertThat(flat.getStack().getProcessor(1).getf(flat.getWidth() - 1, flat.getHeight() - 1))
                .isNaN();
    }

    @Test
    void anotherShapeSaysWhyNothingIsFlattened() {
        ImagePlus photo = new ImagePlus("edge", new ColorProcessor(40, 40));
        photo.getProcessor().setColor(0xffffff);
        photo.getProcessor().fillRect(20, 0, 20, 40);

        assertThat(JobFixtures.run(photo, "flattened=true").notes()).anyMatch(note -> note.contains("shape=page"));
        assertThat(JobFixtures.run(photo, "flattened=false").notes()).noneMatch(note -> note.contains("shape=page"));
    }

    private static ImagePlus flattened(ImagePlus photo) {
        return JobFixtures.run(photo, "shape=page slices=all flattened=true")
                .images()
                .get(0);
    }

    /** Through a lens of the usual focal length, with the page tipped back by an angle. */
    private static ColorProcessor photograph(double tipped, double bow) {
        ColorProcessor photo = new ColorProcessor(WIDTH, HEIGHT);
        double focus = 0.8 * WIDTH;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            double right = (i % WIDTH - (WIDTH - 1) / 2.0) / focus;
            double down = (i / WIDTH - (HEIGHT - 1) / 2.0) / focus;
            double along = 2.4 * down / (Math.cos(tipped) + down * Math.sin(tipped));
            double u = right * (2.4 - along * Math.sin(tipped));
            double v = along + bow * (1 - u * u);
            boolean dark = Math.abs(u) < 0.875
                    && Math.abs(v) < 0.375
                    && Math.floorMod((int) (Math.floor(8 * u) + Math.floor(8 * v)), 2) == 0;
            photo.set(i, Math.abs(u) > 1 || Math.abs(v) > 0.5 ? 0x403020 : dark ? 0xe0c0a0 : 0xf0f0f0);
        }
        return photo;
    }
}
