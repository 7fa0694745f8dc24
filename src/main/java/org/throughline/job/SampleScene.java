package org.throughline.job;

import ij.ImagePlus;
import java.util.function.Function;
import org.throughline.workflow.sample.SceneRenderer;

/** Noisy synthetic images to try things on, each with settings that trace it. */
public enum SampleScene {
    /** A faint, broken curve among bright spots. */
    FAINT_CURVE(
            "Faint curve", SceneRenderer::faint, "direction=vertical feature=bright sigma=1.5 links=16 max-bend=12"),
    /** A calibrated kymograph of a spindle whose poles separate. */
    KYMOGRAPH(
            "Kymograph",
            SceneRenderer::kymograph,
            "shape=fork direction=vertical feature=ridge sigma=1.5 links=20 max-bend=25"),
    /** A stack with three layers that drift from slice to slice. */
    LAYERS(
            "Layers",
            SceneRenderer::layers,
            "direction=horizontal feature=ridge sigma=2 links=16 max-bend=10 curves=3 separation=12 ordered=true"),
    /** A cell with a bright membrane. */
    CELL("Cell", SceneRenderer::cell, "shape=closed guide=160,150 feature=ridge sigma=2"),
    /** A calibrated kymograph of particles that run, pause, turn and cross. */
    TRACKS("Tracks", SceneRenderer::tracks, "preset=tracks colour-by=direction"),
    /** The movie of those particles, with a line along their axon selected. The settings trace that axon. */
    MOVIE(
            "Axon movie",
            SceneRenderer::movie,
            "direction=horizontal feature=ridge sigma=2.5 links=8 max-bend=12 frames=1"),
    /** A calibrated kymograph of a microtubule that grows and shrinks. */
    MICROTUBULE("Microtubule", SceneRenderer::microtubule, "preset=front"),
    /** Filaments of several widths that cross. */
    FILAMENTS("Filaments", SceneRenderer::filaments, "shape=filaments");

    private final String title;
    private final Function<SceneRenderer, ImagePlus> painter;
    private final String options;

    SampleScene(String title, Function<SceneRenderer, ImagePlus> painter, String options) {
        this.painter = painter;
        this.title = title;
        this.options = options;
    }

    /** The scene's name for people, such as {@code Faint curve}. */
    public String title() {
        return title;
    }

    /** A new image. The same seed gives the same noise. */
    public ImagePlus image(long seed) {
        ImagePlus image = painter.apply(new SceneRenderer(seed));
        image.setTitle(title);
        return image;
    }

    /** Settings that trace the scene. */
    public JobSettings settings() {
        return JobSettings.options().apply(JobSettings.defaults(), options);
    }
}
