package org.throughline.engine.shape.filament;

import java.util.List;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.trace.LineDetector;
import org.throughline.numeric.Workers;

/** Every filament of a slice, in any direction and through crossings. */
public final class FilamentDetector implements ShapeDetector {
    @Override
    public CoarseModel coarseModel() {
        return CoarseModel.LINES;
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        return new LineDetector(coarseModel()).find(source, plan, workers, notes);
    }
}
