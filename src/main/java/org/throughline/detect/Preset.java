package org.throughline.detect;

import org.throughline.engine.shape.layers.LayerSpec;

/** Option values that suit a kind of image. A preset does nothing that its values would not do. */
public enum Preset {
    /** Changes nothing. */
    NONE(""),
    /** One or two tracks that last throughout; time axis and polarity come from the image. */
    KYMOGRAPH("feature=line min-significance=2 sigma=1 links=20 max-bend=25 curves=2 separation=3"
            + " smoothness=2.5 saturation=1 bend-penalty=0.03"),
    /** Up to four thick bright layers, such as aponeuroses. */
    ULTRASOUND("direction=horizontal feature=ridge sigma=5.5 links=12 max-bend=5 curves=4 separation=15"
            + " smoothness=45 saturation=1 ordered=true"),
    /** One nearly straight border. */
    PAGE_EDGE("feature=gradient sigma=0.7 links=2 max-bend=3 curves=1 refine=none saturation=1"),
    /** The two strongest dark-to-bright boundaries of an OCT scan. */
    RETINA("direction=horizontal feature=rising sigma=1 links=48 max-bend=20 curves=2 separation=8 ordered=true"),
    /** The nine borders of the retina in an OCT scan, at any scale. */
    RETINA_LAYERS("direction=horizontal sigma=1.5 links=32 max-bend=30 bend-penalty=0.7 smoothness=8 layer-scale=auto"
            + " layers=" + LayerSpec.RETINA),
    /** Every track of a kymograph, at up to 10 pixels a row; time axis, polarity and width come from the image. */
    TRACKS("curves=auto ends=free max-slope=84.3"),
    /** The moving border in a kymograph; its bright side and which way it grows come from the image. */
    FRONT("shape=front");

    final String values;

    Preset(String values) {
        this.values = values;
    }
}
